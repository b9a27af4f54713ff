package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagesTest {
  /** The other tests run that code. Properties and answers are read from the page itself. */
  @ParameterizedTest
  @ValueSource(strings = {"integrations/webflux.md", "start/from-bean-validation.md"})
  void showOnlyCodeThatTheTestsHave(String page) throws IOException {
    var tested = new StringBuilder();
    for (String folder :
        List.of(
            "src/test",
            "../engine/src/test/java/dev/sluice/reactor/http",
            "../../examples/orders/src/test",
            "../../examples/clinic/src")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          tested.append(squeezed(Files.readString(file)));
        }
      }
    }
    List<String> shown =
        Stream.concat(Pages.blocks(page, "java").stream(), Pages.blocks(page, "yaml").stream())
            .filter(block -> !block.startsWith("sluice:"))
            .flatMap(block -> Stream.of(block.split("\n\n")))
            .toList();

    assertThat(shown).isNotEmpty().allMatch(code -> tested.indexOf(squeezed(code)) >= 0);
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s", "");
  }
}
