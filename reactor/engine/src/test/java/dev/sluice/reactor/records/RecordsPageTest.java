package dev.sluice.reactor.records;

import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class RecordsPageTest {
  @Test
  void theExampleRuns() {
    Flux<ByteBuffer> bytes = Flux.just("{\"id\":1}\nnull\n{\"i", "d\":0}\n{\n").map(Decoded::chunk);
    List<Long> rejectedLines = new ArrayList<>();

    Validator validator = Sluice.create().compile(object().key("id", integer().min(1)));

    Flux<Object> valid =
        bytes
            .transform(RecordDecoder.ndjson())
            .transform(validator.validValues(reject -> rejectedLines.add(reject.event().line())));

    assertThat(valid.collectList().block()).containsExactly(Map.of("id", 1L));
    assertThat(rejectedLines).containsExactly(2L, 3L, 4L);
  }

  @Test
  void thePageShowsThatExample() throws IOException {
    String page = Files.readString(Path.of("../../docs/integrations/records.md"));
    String example = page.split("```(java)?", -1)[1];

    assertThat(
            Files.readString(
                Path.of("src/test/java/dev/sluice/reactor/records/RecordsPageTest.java")))
        .containsIgnoringWhitespaces(example);
  }
}
