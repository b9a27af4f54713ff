package dev.sluice.cli;

import static dev.sluice.Schemas.any;
import static dev.sluice.Schemas.ref;
import static dev.sluice.Schemas.string;
import static dev.sluice.cli.WireServer.PAUSE;
import static dev.sluice.cli.WireServer.RESET;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.internal.data.Json;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.SourcePolicy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A reference and {@code probe} get the same bytes from a real server, and read them alike. */
class HttpResponsesTest {
  private static final int MAX_BYTES = 10_000;
  private static final String NAME = "Michał";
  private static final String TEXT = in("UTF-8", NAME);
  private static final String GZIP = "Content-Encoding: gzip";
  private static final String DEFLATE = "Content-Encoding: deflate";
  private static final String CHARSET = "Content-Type: text/plain; charset=";
  private static final String CHUNKED = "Transfer-Encoding: chunked";
  private static final String DAMAGED = "the compressed response is damaged or cut off";

  @TempDir Path folder;

  static Stream<Arguments> readable() throws IOException {
    String hints = head(103, "Link: </a.css>");
    return Stream.of(
        argumentSet("gzip", ok(gzip(TEXT), GZIP)),
        argumentSet("x-gzip", ok(gzip(TEXT), "content-encoding: X-GZip")),
        argumentSet("gzip members", ok(gzip("Mi") + gzip(TEXT.substring(2)), GZIP)),
        argumentSet("unannounced gzip", ok(gzip(TEXT))),
        argumentSet("a gzip file in gzip", ok(gzip(gzip(TEXT)), GZIP)),
        argumentSet("deflate", ok(deflate(TEXT, new Deflater()), DEFLATE)),
        argumentSet("bare deflate", ok(deflate(TEXT, new Deflater(6, true)), DEFLATE)),
        argumentSet("a list", ok(gzip(deflate(TEXT, new Deflater())), DEFLATE + ", gzip")),
        argumentSet("two headers", ok(deflate(gzip(TEXT), new Deflater()), GZIP, DEFLATE)),
        argumentSet("identity", ok(TEXT, "Content-Encoding: identity")),
        argumentSet("chunks", head(200, CHUNKED) + chunk(TEXT) + PAUSE + chunk("")),
        argumentSet(
            "a transfer coding",
            head(200, "Transfer-Encoding: deflate, chunked")
                + chunk(deflate(TEXT, new Deflater()))
                + chunk("")),
        argumentSet("no length", head(200) + TEXT),
        argumentSet("1xx at once", head(100) + head(102) + hints + head(199) + ok(TEXT)),
        argumentSet("1xx apart", head(102) + PAUSE + hints + PAUSE + ok(TEXT)),
        argumentSet("1xx with headers of its own", head(103, GZIP) + ok(TEXT)),
        argumentSet("large headers", ok(TEXT, "Set-Cookie: " + "a".repeat(65_000))),
        argumentSet("a charset", ok(in("ISO-8859-2", NAME), CHARSET + "\"iso-8859-2\" ; q=1")),
        argumentSet("a mark", ok(in("UTF-8", "\uFEFF" + NAME))),
        argumentSet("a mark over a charset", ok(in("UTF-8", "\uFEFF" + NAME), CHARSET + "latin1")),
        argumentSet("a UTF-16 mark", ok(in("UTF-16LE", "\uFEFF" + NAME), CHARSET + "utf-8")),
        argumentSet("UTF-16 without a mark", ok(in("UTF-16LE", NAME), CHARSET + "utf-16")),
        argumentSet("UTF-8 by another name", ok(TEXT, CHARSET + "utf8mb4")));
  }

  @ParameterizedTest
  @MethodSource
  void readable(String response) throws IOException {
    assertBothRead(NAME, response);
  }

  static Stream<Arguments> unreadable() throws IOException {
    String zipped = gzip(TEXT);
    String deflated = deflate(TEXT, new Deflater());
    String large = "a".repeat(MAX_BYTES + 1);
    var withDictionary = new Deflater();
    withDictionary.setDictionary(new byte[] {'M', 'i', 'c'});
    return Stream.of(
        argumentSet("br", ok(TEXT, "Content-Encoding: br"), "\"br\" is not supported"),
        argumentSet("zstd", ok(zipped, "Content-Encoding: zstd, gzip"), "\"zstd\" is not"),
        argumentSet("cut gzip", ok(zipped.substring(0, zipped.length() - 1), GZIP), DAMAGED),
        argumentSet("cut unannounced gzip", ok(zipped.substring(0, 14)), DAMAGED),
        argumentSet("a cut second member", ok(zipped + zipped.substring(0, 5), GZIP), DAMAGED),
        argumentSet("empty gzip", ok("", GZIP), DAMAGED),
        argumentSet("no gzip", ok(TEXT, GZIP), DAMAGED),
        argumentSet("cut deflate", ok(deflated.substring(0, 8), DEFLATE), DAMAGED),
        argumentSet("more after deflate", ok(deflated + deflated, DEFLATE), DAMAGED),
        argumentSet("a dictionary", ok(deflate(TEXT, withDictionary), DEFLATE), DAMAGED),
        argumentSet("layers", ok(gzip(gzip(gzip(gzip(zipped))))), "more than 4 times"),
        argumentSet("large", ok(large), "_SIZE of 10000"),
        argumentSet("large gzip", ok(gzip(large)), "_SIZE of 10000"),
        argumentSet("large deflate", ok(deflate(large, new Deflater()), DEFLATE), "_SIZE of 10000"),
        argumentSet("headers", ok(TEXT, "A: " + "a".repeat(65_536)), "headers exceed 65536 bytes"),
        argumentSet("101", head(101, "Upgrade: other"), "101"),
        argumentSet("206", head(206, "Content-Range: bytes 0-2/7") + "Mic", "206"),
        argumentSet("an error in br", head(500, "Content-Encoding: br") + TEXT, "500"),
        argumentSet("no location", head(302), "302"),
        argumentSet("no HTTP location", head(302, "Location: file:///a"), "no HTTP or HTTPS URL"),
        argumentSet("not UTF-8", ok(in("ISO-8859-2", NAME), CHARSET + "utf-8"), "not valid UTF-8"),
        argumentSet("a wrong charset", ok(TEXT, CHARSET + "us-ascii"), "not valid US-ASCII"),
        argumentSet("an archive", ok("names.txt\0\0\0" + TEXT), "the data is binary"));
  }

  @ParameterizedTest
  @MethodSource
  void unreadable(String response, String reason) throws IOException {
    assertBothFail(response, reason, reason);
  }

  static Stream<Arguments> brokenOff() {
    return Stream.of(
        argumentSet("after a 1xx", head(103)),
        argumentSet("in the headers", "HTTP/1.1 200 OK\r\nA: b\r\n"),
        argumentSet("before the body", head(200, "Content-Length: 7")),
        argumentSet("in the body", head(200, "Content-Length: 7") + "Mic"),
        argumentSet("between chunks", head(200, CHUNKED) + chunk("Mic")),
        argumentSet("at a bad chunk", head(200, CHUNKED) + chunk("Mic") + "zz\r\n"),
        argumentSet("by a reset", head(200) + "Mic" + RESET));
  }

  @ParameterizedTest
  @MethodSource
  void brokenOff(String response) throws IOException {
    assertBothFail(response, "failed with", "could not be fetched");
  }

  @Test
  void aGzippedDenyListDenies() throws IOException {
    try (var server = new WireServer(ok(gzip("eve\nmallory\n"), GZIP))) {
      var name = string().deny(ref("http://" + server.host() + "/deny#%\\n"));
      assertThat(sluice(server).compile(name).apply("mallory").block().isValid()).isFalse();
    }
  }

  @Test
  void theLimitItselfIsAllowed() throws IOException {
    assertBothRead("a".repeat(MAX_BYTES / 2), ok(gzip(in("UTF-16LE", "a".repeat(MAX_BYTES / 2)))));
  }

  @Test
  void manyEmptyMembersDoNotOverflowTheStack() throws IOException {
    try (var server = new WireServer(ok(gzip("").repeat(100_000) + gzip(TEXT)))) {
      assertThat(read(Sluice.builder().allowHosts(server.host()).build(), url(server)))
          .isEqualTo(NAME);
    }
  }

  @Test
  void xmlNamesItsOwnCharset() throws IOException {
    String xml = "<?xml version='1.0' encoding='ISO-8859-2'?><a>" + NAME + "</a>";
    assertBothRead(xml, ok(in("ISO-8859-2", xml)));
  }

  @Test
  void noContentIsNoValue() throws IOException {
    assertBothFail(head(204, GZIP), "was not found", "validation failed for an empty response");
  }

  @Test
  void aReferenceTakesNoPromiseForTheValue() throws IOException {
    try (var server = new WireServer(head(202) + "soon")) {
      assertThatThrownBy(() -> read(server, url(server))).hasMessageEndingWith("status 202");
    }
  }

  @ParameterizedTest
  @CsvSource({"--header, Range: bytes=0-2", "--expect-status, 206"})
  void probeCanAskForAPart(String flag, String value) throws IOException {
    try (var server = new WireServer(head(206) + "Mic")) {
      assertThat(probe("Mic", flag, value, url(server)).out()).startsWith("SLUICE OK");
    }
  }

  @Test
  void theAnswerToHeadHasNoBody() throws IOException {
    try (var server = new WireServer(head(103) + head(200, GZIP, "Content-Length: 7"))) {
      assertThat(probe("", "--method", "HEAD", url(server)).out()).startsWith("SLUICE OK");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "?v=2, /a/b?v=2",
    "#top, /a/b?v=1",
    "c?next=/../d, /a/c?next=/../d",
    "../../../c, /c",
    "/c/./d/../e, /c/e",
    "c//d, /a/c//d",
    "ł m, /a/%C5%82%20m"
  })
  void redirects(String location, String target) throws IOException {
    String moved = head(302, "Location: " + in("UTF-8", location), "Content-Encoding: br") + "x";
    assertThat(assertBothRead(NAME, moved, ok(TEXT)))
        .containsExactly("GET " + target + " HTTP/1.1", "GET " + target + " HTTP/1.1");
  }

  @Test
  void anotherOriginGetsNoCredentials() throws IOException {
    try (var other = new WireServer(ok(TEXT), ok(TEXT))) {
      String moved = head(307, "Location: //b:c@" + other.host());
      try (var first = new WireServer(moved, moved, moved)) {
        String url = "http://a:b@" + first.host();
        assertThatThrownBy(() -> read(first, url)).hasMessageEndingWith("host that is not allowed");
        assertThat(other.requests).isEmpty();

        assertThat(read(sluice(first, other), url)).isEqualTo(NAME);
        assertThat(probe(NAME, url).out()).startsWith("SLUICE OK");
        assertThat(first.requests).allMatch(lines -> lines.contains("Authorization: Basic YTpi"));
        assertThat(other.requests.toString()).doesNotContainIgnoringCase("authorization");
      }
    }
  }

  /** Returns the last request line of each. */
  private List<String> assertBothRead(String expected, String... responses) throws IOException {
    try (var one = new WireServer(responses);
        var two = new WireServer(responses)) {
      assertThat(read(one, url(one))).isEqualTo(expected);
      assertThat(probe(expected, url(two)).out()).startsWith("SLUICE OK");
      return Stream.of(one, two).map(s -> s.requests.get(responses.length - 1).get(0)).toList();
    }
  }

  private void assertBothFail(String response, String ofReference, String ofProbe)
      throws IOException {
    try (var one = new WireServer(response);
        var two = new WireServer(response)) {
      assertThatThrownBy(() -> read(one, url(one)))
          .isInstanceOf(CouldNotCheckException.class)
          .satisfies(e -> assertThat(e.getMessage().replace(one.host(), "")).contains(ofReference));
      String line = probe(NAME, url(two)).out().replace(two.host(), "");
      assertThat(line.substring(0, line.indexOf('|')))
          .startsWith("SLUICE CRITICAL")
          .contains(ofProbe);
    }
  }

  private static Object read(WireServer server, String url) {
    return read(sluice(server), url);
  }

  private static Object read(Sluice sluice, String url) {
    return sluice.compile(any().defaultValue(ref(url))).apply(null).block().value();
  }

  private static Sluice sluice(WireServer... allowed) {
    return Sluice.builder()
        .allowHosts(Stream.of(allowed).map(WireServer::host).toArray(String[]::new))
        .limit(Limit.REFERENCE_SIZE, MAX_BYTES)
        .policy(SourcePolicy.defaults().timeout(Duration.ofSeconds(30)))
        .build();
  }

  private Invocation probe(String expected, Object... arguments) throws IOException {
    Map<String, ?> only = Map.of("type", "string", "allow", List.of(expected));
    Path schema = Files.writeString(folder.resolve("only.json"), Json.write(only));
    Stream<Object> usual =
        Stream.of("probe", "--timeout=1m", "--limit=DOCUMENT_SIZE=" + MAX_BYTES, "-s", schema);
    return Invocation.of(Stream.concat(usual, Stream.of(arguments)).toArray());
  }

  private static String url(WireServer server) {
    return "http://" + server.host() + "/a/b?v=1";
  }

  private static String ok(String body, String... headers) {
    return head(200, headers).stripTrailing()
        + "\r\nContent-Length: "
        + body.length()
        + "\r\n\r\n"
        + body;
  }

  private static String head(int status, String... headers) {
    var head = new StringBuilder("HTTP/1.1 " + status + " X\r\n");
    Stream.of(headers).forEach(header -> head.append(header).append("\r\n"));
    return head + (status < 200 ? "" : "Connection: close\r\n") + "\r\n";
  }

  private static String chunk(String bytes) {
    return Integer.toHexString(bytes.length()) + "\r\n" + bytes + "\r\n";
  }

  private static String in(String charset, String text) {
    return new String(text.getBytes(Charset.forName(charset)), ISO_8859_1);
  }

  private static String gzip(String bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes.getBytes(ISO_8859_1));
    }
    return packed.toString(ISO_8859_1);
  }

  private static String deflate(String bytes, Deflater deflater) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new DeflaterOutputStream(packed, deflater)) {
      out.write(bytes.getBytes(ISO_8859_1));
    }
    return packed.toString(ISO_8859_1);
  }
}
