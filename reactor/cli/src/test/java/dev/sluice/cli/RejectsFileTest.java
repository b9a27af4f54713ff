package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class RejectsFileTest extends CheckFixture {
  private Path rejects;

  @BeforeEach
  void nameTheFile() {
    rejects = folder.resolve("rejects.ndjson");
  }

  @Test
  void hasAFixedFormat() throws IOException {
    pipe(BO + "\n{ \"age\": 1.0 }", "--rejects", rejects);

    assertThat(Files.readString(rejects))
        .isEqualTo(
            """
            {"version":1,"input":"stdin","index":1,"line":2,"violations":[{"line":2,\
            "path":"/firstName","code":"required","message":"is required"}],\
            "raw":"{ \\"age\\": 1.0 }"}
            """);
  }

  @Test
  void validAndRejectedAddUpToTheInput() throws IOException {
    List<String> bad =
        List.of("{\"age\":", "null", "\"" + "é😀".repeat(30_000) + "\"", " [\u0001]");

    Invocation run =
        pipe(
            BO + "\n" + String.join("\n", bad) + "\n" + ZOE,
            "--rejects",
            rejects,
            "--limit=DOCUMENT_SIZE=1000");

    assertThat(run.outLines()).containsExactly(BO, ZOE);
    assertThat(kept()).map(each -> each.get("raw")).isEqualTo(bad);
  }

  @Test
  void keepsBytesThatAreNotUtf8() throws IOException {
    for (String line : List.of("\"é\"", "é".repeat(2_000))) {
      byte[] bytes = line.getBytes(ISO_8859_1);

      Invocation.withInput(
          bytes, command("--rejects", rejects, "--format=ndjson", "--limit=DOCUMENT_SIZE=1000"));

      assertThat(Base64.getDecoder().decode((String) kept().get(0).get("rawBase64")))
          .isEqualTo(bytes);
    }
  }

  @Test
  void keepsRowsDocumentsAndTheirParts() throws IOException {
    String large = "age: -3\n#" + "x".repeat(2_000);

    check(
        "--rejects",
        rejects,
        "--limit=DOCUMENT_SIZE=1000",
        file("a.csv", "Age;x\n-1;\"y\""),
        file("b.yaml", "age: -2 # young"),
        file("c.yaml", large),
        file("d.yaml", "firstName: Bo\n---\nage: -4"));

    assertThat(kept())
        .map(each -> each.get("raw"))
        .containsExactly("-1;\"y\"", "age: -2 # young", large, null);
    assertThat(kept())
        .map(each -> each.get("value"))
        .containsExactly(
            Map.of("age", "-1", "x", "y"), Map.of("age", -2L), null, Map.of("age", -4L));
  }

  @Test
  void replacesOnlyAnEarlierRejectsFileThatIsNoInput() throws IOException {
    pipe("{}", "--rejects", rejects);
    String earlier = Files.readString(rejects);
    Path link = Files.createSymbolicLink(folder.resolve("link"), rejects);
    Path data = file("data.ndjson", BO);

    assertThat(check("--rejects", link, rejects).exitCode()).isEqualTo(2);
    assertThat(check("--rejects", schema).exitCode()).isEqualTo(2);
    assertThat(check("--rejects", data).err()).contains("is no rejects file");
    assertThat(check("--rejects", rejects, "missing").exitCode()).isEqualTo(2);
    assertThat(rejects).hasContent(earlier);
    assertThat(data).hasContent(BO);

    assertThat(check("--rejects", link, data).exitCode()).isZero();
    assertThat(rejects).isEmptyFile();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReplacedFileStaysPrivateAndReadableToItsReader() throws IOException {
    pipe("{}", "--rejects", rejects);
    Files.setPosixFilePermissions(rejects, PosixFilePermissions.fromString("rw-------"));

    try (BufferedReader replay = Files.newBufferedReader(rejects)) {
      pipe(BO, "--rejects", rejects);
      assertThat(replay.readLine()).endsWith("\"raw\":\"{}\"}");
    }
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(rejects)))
        .isEqualTo("rw-------");
  }

  private List<Map<String, Object>> kept() throws IOException {
    return Files.readAllLines(rejects).stream().map(CheckFixture::object).toList();
  }
}
