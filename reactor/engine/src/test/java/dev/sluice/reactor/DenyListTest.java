package dev.sluice.reactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.util.context.Context;

class DenyListTest {
  private static Result check(String steps, String list) {
    return Sluice.create()
        .compile(Schemas.parse("{type: string, deny: '<<<context://list" + steps + ">>>'}"))
        .apply("evil")
        .contextWrite(Context.of("list", list))
        .block();
  }

  @ParameterizedTest
  @ValueSource(strings = {"x\nevil\ny\n", "x\r\nevil\r\ny\r\n"})
  void linesEndEitherWay(String list) {
    assertThat(check("#%\\n", list).violations())
        .extracting(Violation::code)
        .containsExactly("denied");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x\nevil\ny\n", "[\"x\", \"evil\"]"})
  void aListThatIsLeftAsOneTextIsNoVerdict(String list) {
    assertThatThrownBy(() -> check("", list))
        .isInstanceOf(CouldNotCheckException.class)
        .hasMessageContaining("split it");
  }
}
