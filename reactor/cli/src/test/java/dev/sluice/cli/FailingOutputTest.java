package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.internal.common.Terminal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No command reports success when what it wrote is lost. */
class FailingOutputTest extends CheckFixture {
  private static final String FULL = "No space left on device";

  private final StringWriter err = new StringWriter();

  private static OutputStream failing(String reason) {
    return new OutputStream() {
      @Override
      public void write(int next) throws IOException {
        throw new IOException(reason);
      }
    };
  }

  private static InputStream input(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private int run(InputStream in, OutputStream out, PrintWriter err, String line) {
    return Main.run(
        new Terminal(in, out, err, false),
        Stream.of(line.split(" "))
            .map(word -> word.equals("S") ? schema.toString() : word)
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "check -s S, 2", "check -s S --output csv, 2", "infer, 2", "describe S, 2", "export S, 2",
    "--help, 2", "check --version, 2", "probe, 3", "probe --wrong, 3", "probe --help, 3"
  })
  void aFullOutputIsNamed(String line, int exitCode) {
    assertThat(run(input(BO), failing(FULL), new PrintWriter(err), line)).isEqualTo(exitCode);
    assertThat(err.toString()).contains("cannot write the output: " + FULL);
  }

  @ParameterizedTest
  @CsvSource({"check -s S", "check -s S --report json", "lint S"})
  void aLostReportIsNoSuccess(String line) {
    var full = new PrintWriter(failing(FULL), false, UTF_8);

    assertThat(run(input(BO), OutputStream.nullOutputStream(), full, line)).isEqualTo(2);
  }

  @Test
  void aLostReportStopsTheRun() throws IOException {
    InputStream in = input("{}\n".repeat(200_000));
    var closed = new PrintWriter(failing("Broken pipe"), false, UTF_8);

    assertThat(run(in, OutputStream.nullOutputStream(), closed, "check -s S")).isEqualTo(2);
    assertThat(in.available()).isPositive();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aClosedOutputHidesNoOtherFailure() {
    String line = "check -s S -f ndjson --max-rejects 5 --rejects /dev/full";

    assertThat(run(input("{}\n" + BO), failing("Broken pipe"), new PrintWriter(err), line))
        .isEqualTo(2);
    assertThat(err.toString()).contains("cannot write /dev/full");
  }
}
