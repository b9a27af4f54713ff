package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbeCommandTest extends ProbeFixture {
  @Test
  void fine() {
    Invocation run = Invocation.of("probe", "--schema", schema, base + "/ok?a=1");

    assertThat(run.exitCode()).isZero();
    assertThat(run.out())
        .matches("SLUICE OK - 1 of 1 OK \\| '\\Q" + base + "\\E/ok\\?a_1'=[\\d.]+s;5;10;0\\R");
    assertThat(run.err()).isEmpty();
    assertThat(seen).containsExactly("GET /ok?a=1 - -");
  }

  @Test
  void slow() {
    assertStatus(
        probe("--warn-at", "0.1%", base + "/slow"),
        1,
        "WARNING",
        "the response is slow: it took ",
        "s;0.12;120;0");
  }

  @Test
  void timedOut() {
    assertStatus(
        Invocation.of("probe", "-s", schema, "--timeout", "0.2", base + "/never"),
        2,
        "CRITICAL",
        "timed out after 200 ms");
  }

  @Test
  void refused() throws IOException {
    try (var closed = new Socket()) {
      closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      assertStatus(
          probe("http://127.0.0.1:" + closed.getLocalPort()), 2, "CRITICAL", "connection refused");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /error  | the data could not be fetched: the status is 500, not 2xx
          /broken | the data could not be parsed: not valid JSON at line 1
          /down   | validation failed: /status: must be
          """)
  void failed(String path, String reason) {
    assertStatus(probe(base + path), 2, "CRITICAL", base + path + ": " + reason);
  }

  @Test
  void tlsTrustedAndNot() throws Exception {
    Path store = folder.resolve("own.p12");
    var keytool =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=own",
            "-ext",
            "san=ip:127.0.0.1",
            "-keystore",
            store.toString(),
            "-storepass",
            "changeit");
    assertThat(keytool.start().waitFor()).isZero();
    char[] password = "changeit".toCharArray();
    var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(KeyStore.getInstance(store.toFile(), password), password);
    String url = "https://127.0.0.1:" + serveTls(SslContextBuilder.forServer(keys).build());

    assertStatus(
        probe("--trust-store", store, "--trust-store-password", "changeit", url),
        0,
        "OK",
        "1 of 1 OK");
    assertStatus(probe(url), 2, "CRITICAL", "the TLS certificate is not trusted");
  }

  @Test
  void theWorstOutcomeDecidesAndComesFirst() {
    Invocation run = probe("--warn-at", "0.1%", base + "/slow", base + "/error", base + "/slow");

    assertStatus(run, 2, "CRITICAL", "0 of 3 OK; " + base + "/error: ", "/slow #2'=");
  }

  @Test
  void aLateCallDoesNotHoldUpTheOthers() {
    assertStatus(
        probe("--concurrency", 2, base + "/first", base + "/ok", base + "/second"),
        0,
        "OK",
        "3 of 3 OK | '" + base + "/first'");
  }

  @Test
  void whatTheLineLeavesOutGoesToStandardError() {
    Invocation run = probe(base + "/many");

    assertStatus(run, 2, "CRITICAL", ", and 2 more |");
    assertThat(run.errLines()).hasSize(6).last().asString().startsWith("  /d: ");
  }

  @Test
  void flagsShapeTheRequest() {
    Invocation run =
        probe(
            "--method",
            "put",
            "-H",
            "X-Tenant: a",
            "--query",
            "q=a b",
            "--query",
            "q=c",
            "--body",
            "hi",
            "--user",
            "ann",
            "--password",
            "pw",
            "--expect-status",
            "404, 500",
            "--parse-as",
            "YAML",
            base + "/error");

    assertStatus(run, 0, "OK", "1 of 1 OK");
    assertThat(seen).containsExactly("PUT /error?q=a%20b&q=c Basic YW5uOnB3 a hi");
  }

  @Test
  void aResponseForgesNeitherTheLineNorTheReport() throws Exception {
    Path report = folder.resolve("report.xml");
    Invocation run =
        probe("--junit-xml", report, base + "/forged", base + "/error?api_key=HUSH", base + "/ok");

    assertStatus(run, 2, "CRITICAL", "1 of 3 OK");
    assertThat(run.out()).containsOnlyOnce("|");
    assertThat(run.out() + Files.readString(report)).doesNotContain("HUSH");
    var suite =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(report.toFile())
            .getDocumentElement();
    assertThat(Stream.of("tests", "failures", "errors", "skipped").map(suite::getAttribute))
        .containsExactly("6", "2", "0", "1");
    assertThat(
            Stream.of("testcase", "failure", "skipped")
                .map(name -> suite.getElementsByTagName(name).getLength()))
        .containsExactly(6, 2, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          URL                                        | give either --schema FILE
          -s SCHEMA                                  | give either --schema FILE
          -s SCHEMA --suite SCHEMA URL               | give either --schema FILE
          -s SCHEMA --pasword=HUSH URL               | Unknown option --pasword; see
          -s SCHEMA URL --timeout                    | Missing required parameter
          -s SCHEMA --timeout --bearer=HUSH URL      | Expected parameter for option '--timeout'; see
          -s SCHEMA --timeout soon URL               | --timeout: must be a time
          -s SCHEMA --warn-at 50 URL                 | --warn-at: must be a share
          -s SCHEMA --concurrency 0 URL              | --concurrency must be at least 1
          -s SCHEMA -H HUSH URL                      | write --header
          -s SCHEMA --password HUSH URL              | --user: is required
          -s SCHEMA --bearer <<<env://HOME>>> URL    | --bearer: env://HOME is not enabled
          -s SCHEMA --trust-store SCHEMA URL         | --trust-store: the trust store
          -s SCHEMA --junit-xml SCHEMA/x URL         | cannot write
          -s SCHEMA --junit-xml SCHEMA URL           | which is no JUnit report
          -s SCHEMA URL ftp://ann:HUSH@127.0.0.1     | URL 2: the URL must have the form
          -s missing.yaml URL                        | missing.yaml: cannot be read
          """)
  void wrongUsageCallsNothing(String arguments, String reason) {
    Invocation run =
        Invocation.of(
            Stream.of(("probe " + arguments).split(" ", -1))
                .map(argument -> argument.replace("URL", base).replace("SCHEMA", schema.toString()))
                .toArray());

    assertStatus(run, 3, "UNKNOWN", reason);
    assertThat(run.out() + run.err()).doesNotContain("HUSH");
    assertThat(seen).isEmpty();
  }

  @Test
  void aWrongSchemaAndAnOutageOfItsSourceAreUnknown() throws IOException {
    schema = write("typo.yaml", "type: string\nmaxLenght: 3");
    assertStatus(probe(base), 3, "UNKNOWN", "typo.yaml:2: ", "did you mean");

    schema = write("needy.yaml", "{type: object, maxLength: '<<<context://keys>>>'}");
    assertStatus(probe(base), 3, "UNKNOWN", "Could not check");
    assertStatus(probe("--context", "keys=1", base), 0, "OK", "1 of 1 OK");
  }

  private static void assertStatus(Invocation run, int exitCode, String status, String... parts) {
    assertThat(run.outLines())
        .singleElement()
        .asString()
        .startsWith("SLUICE " + status + " - ")
        .contains(parts);
    assertThat(run.exitCode()).isEqualTo(exitCode);
  }
}
