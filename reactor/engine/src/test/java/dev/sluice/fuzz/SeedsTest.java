package dev.sluice.fuzz;

import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SeedsTest {
  @ParameterizedTest
  @EnumSource
  void everyStartAndEndOfASeedIsReadOrRefused(Target target) {
    for (String seed : target.seeds) {
      for (int cut = 0; cut <= seed.length(); cut++) {
        for (String part : List.of(seed.substring(0, cut), seed.substring(cut))) {
          assertThatNoException().as(part).isThrownBy(() -> target.run(part));
        }
      }
    }
  }
}
