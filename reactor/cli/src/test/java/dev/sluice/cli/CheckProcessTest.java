package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What takes a real process: a small heap, real pipes and a default charset that is not UTF-8. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CheckProcessTest extends CheckFixture {
  private Process process;

  @AfterEach
  void stop() {
    process.destroyForcibly();
  }

  @Test
  void streamsAnArrayAndARecordThatAreLargerThanTheHeap() throws Exception {
    Path rejects = folder.resolve("rejects.ndjson");
    process =
        sluice("--records", "--rejects", rejects)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    String kilobyte = "x".repeat(1_000);

    try (Writer in = process.outputWriter(UTF_8)) {
      in.write('[');
      for (int i = 0; i < 70_000; i++) {
        in.write("{\"firstName\":\"" + kilobyte + "\"},");
      }
      in.write('"');
      for (int i = 0; i < 70_000; i++) {
        in.write(kilobyte);
      }
      in.write("\"," + BO + "]");
    }

    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(report()).contains("DOCUMENT_SIZE", "70001 valid, 1 rejected");
    assertThat(Files.size(rejects)).isGreaterThan(70_000_000);
  }

  @Test
  void writesARecordWhoseDefaultsMakeItLargerThanTheHeap() throws Exception {
    Files.writeString(
        schema,
        "{type: object, keys: {d: {type: string}, rows: {type: array, entries: {type: string, default: <<</d>>>}}}}");
    Path output = folder.resolve("output");
    process = sluice().redirectOutput(output.toFile()).start();

    try (Writer in = process.outputWriter(UTF_8)) {
      in.write(
          "{\"d\":\"" + "x".repeat(2_000) + "\",\"rows\":[" + "null,".repeat(35_000) + "null]}");
    }

    assertThat(process.waitFor()).as("%s", report()).isZero();
    assertThat(Files.size(output)).isGreaterThan(70_000_000);
  }

  @Test
  void readsMoreAnswersThanFitInTheHeap() throws Exception {
    String large = "x".repeat(1_500_000);
    var records = new StringBuilder();
    for (int i = 0; i < 80; i++) {
      file(i + ".txt", large);
      records.append("{\"name\":\"").append(i).append("\",\"text\":\"a\"}\n");
    }
    useSchema(
        """
        type: object
        keys:
          name: {type: string}
          text: {type: string, deny: '<<<file://%s/<<<name>>>.txt>>>'}
        """
            .formatted(folder));
    process = sluice("--allow-file", folder, file("in.ndjson", records.toString())).start();

    assertThat(process.waitFor()).as(report()).isZero();
    assertThat(report()).contains("80 valid");
  }

  @Test
  void answersALiveStreamInUtf8AndEndsQuietlyOnAClosedPipe() throws Exception {
    process = sluice().start();
    OutputStream in = process.getOutputStream();

    try (BufferedReader out = process.inputReader(UTF_8)) {
      in.write((ZOE + "\n").getBytes(UTF_8));
      in.flush();
      assertThat(out.readLine()).isEqualTo(ZOE);
    }
    in.write((BO + "\n").getBytes(UTF_8));
    in.flush();

    assertThat(process.waitFor()).isZero();
    assertThat(report()).doesNotContain("sluice", "record");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void failsWhenTheReaderOfTheRejectsGoesAway() throws Exception {
    process = sluice("--max-rejects", "5", "--rejects", "/dev/stdout").start();

    assertThat(exitCodeWithoutAReader()).isEqualTo(2);
    assertThat(report()).contains("cannot write /dev/stdout");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aReportInTheOutputsPipeMayGoUnreadToo() throws Exception {
    process = sluice().redirectErrorStream(true).start();

    assertThat(exitCodeWithoutAReader()).isEqualTo(1);
  }

  private int exitCodeWithoutAReader() throws Exception {
    try (Writer in = process.outputWriter(UTF_8)) {
      in.write("{}\n");
      in.flush();
      try (BufferedReader out = process.inputReader(UTF_8)) {
        assertThat(out.readLine()).contains("firstName");
      }
      in.write("{}\n");
    }
    return process.waitFor();
  }

  private ProcessBuilder sluice(Object... arguments) {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(List.of("-Xmx64m", "-Dfile.encoding=US-ASCII", "-XX:TieredStopAtLevel=1"));
    line.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    for (Object argument : command(arguments)) {
      line.add(argument.toString());
    }
    return new ProcessBuilder(line).redirectError(folder.resolve("report").toFile());
  }

  private String report() throws IOException {
    return Files.readString(folder.resolve("report"));
  }
}
