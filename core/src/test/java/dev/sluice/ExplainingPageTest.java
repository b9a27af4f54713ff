package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExplainingPageTest {
  @Test
  void theExampleGivesWhatThePageShows() throws IOException {
    String page = Files.readString(Path.of("../docs/schemas/describe-and-export.md"));
    Schema schema = Schemas.parse(block(page, "yaml"));
    JsonSchema export = schema.toJsonSchema(JsonSchema.Side.INPUT);

    assertThat(schema.describe()).isEqualTo(block(page, "markdown"));
    assertThat(export.toJson()).isEqualTo(block(page, "json"));
    assertThat(export.gaps()).map(Object::toString).isEqualTo(block(page, "text").lines().toList());
  }

  private static String block(String page, String language) {
    int start = page.indexOf('\n', page.indexOf("```" + language)) + 1;
    return page.substring(start, page.indexOf("```", start));
  }
}
