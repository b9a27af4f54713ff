package dev.sluice.spring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.spring.Members.Member;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.reactive.ReactorClientHttpConnector;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.UnsupportedMediaTypeException;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.netty.http.client.HttpClient;

class ContentEncodingTest {
  private static final String GOOD = "{\"name\":\"Zoë\",\"email\":\"zoe@example.com\"}";
  private static final String PART =
      "--b\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n";
  private static App app;

  record Request(String path, String type, String body) {
    byte[] bytes() {
      return body.getBytes(UTF_8);
    }

    App.Answer send(String coding, byte[] bytes) {
      return app.send(
          "POST",
          path,
          BodyPublishers.ofByteArray(bytes),
          "Content-Type",
          type,
          "Content-Encoding",
          coding);
    }
  }

  @RestController
  static class Compression {
    @GetMapping("/members/7")
    ResponseEntity<byte[]> answer() throws IOException {
      return ResponseEntity.ok()
          .header("Content-Type", App.JSON)
          .header("Content-Encoding", "gzip")
          .body(gzip(GOOD.getBytes(UTF_8)));
    }

    /** Inflates the coding x-gzip, and leaves the header. */
    @Bean
    HttpHandlerDecoratorFactory inflating() {
      return handler ->
          (request, response) ->
              handler.handle(
                  request.getHeaders().containsHeaderValue("Content-Encoding", "x-gzip")
                      ? inflated(request)
                      : request,
                  response);
    }

    private static ServerHttpRequest inflated(ServerHttpRequest request) {
      // Spring's own reader of parts fails if a chunk ends within the line break after a boundary.
      int chunk = request.getHeaders().getContentType().getType().equals("multipart") ? 4096 : 1;
      return new ServerHttpRequestDecorator(request) {
        @Override
        public Flux<DataBuffer> getBody() {
          return DataBufferUtils.join(request.getBody())
              .flatMapMany(
                  whole ->
                      DataBufferUtils.readInputStream(
                          () -> {
                            try (var in = whole.asInputStream(true)) {
                              return new GZIPInputStream(
                                  new ByteArrayInputStream(in.readAllBytes()));
                            }
                          },
                          DefaultDataBufferFactory.sharedInstance,
                          chunk));
        }
      };
    }
  }

  @BeforeAll
  static void start() {
    app = App.start(List.of(Members.class, Compression.class));
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  static List<Request> requests() {
    return List.of(
        new Request("/members", App.JSON, GOOD),
        new Request("/fn/members", App.JSON, GOOD),
        new Request("/members/all", App.JSON, "[" + GOOD + "]"),
        new Request("/members/until", App.NDJSON, GOOD + "\n" + GOOD),
        new Request("/members/each", App.NDJSON, GOOD + "\n" + GOOD),
        new Request("/members/form", App.FORM, "name=Zo%C3%AB&email=zoe@example.com"),
        new Request(
            "/members/form",
            "multipart/form-data; boundary=b",
            PART.formatted("name", "Zoë")
                + PART.formatted("email", "zoe@example.com")
                + "--b--\r\n"));
  }

  @ParameterizedTest
  @MethodSource("requests")
  void refusesACompressedBody(Request request) throws IOException {
    assertThat(
            List.of(
                request.send("gzip", gzip(request.bytes())),
                request.send("identity, GZIP", gzip(request.bytes())),
                request.send("deflate", deflate(request.bytes(), false)),
                request.send("deflate", deflate(request.bytes(), true))))
        .allSatisfy(
            answer -> {
              assertThat(answer.summary()).isEqualTo("415");
              assertThat(answer.json().get("detail").asString()).contains("Content-Encoding");
            });
  }

  @ParameterizedTest
  @MethodSource("requests")
  void takesABodyThatIsInflatedAlready(Request request) throws IOException {
    assertThat(request.send("x-gzip", gzip(request.bytes())).status()).isEqualTo(200);
  }

  @Test
  void takesIdentityForNoCoding() {
    var binary = new Request("/members", App.JSON, "\1\2\3\4");

    assertThat(binary.send("identity", binary.bytes()).summary()).isEqualTo("400 :malformed");
  }

  @Test
  void judgesAnInflatedBodyAsAnyOther() throws IOException {
    var json = new Request("/members", App.JSON, "{oops");
    var latin = new Request("/members", App.JSON + ";charset=latin1", "");

    assertThat(json.send("x-gzip", gzip(json.bytes())).summary()).isEqualTo("400 :malformed");
    assertThat(json.send("x-gzip", gzip(GOOD.getBytes(UTF_16))).status()).isEqualTo(200);
    assertThat(latin.send("x-gzip", gzip(GOOD.getBytes(ISO_8859_1))).status()).isEqualTo(200);
  }

  @Test
  void refusesAResponseUnlessTheClientInflatesIt() {
    WebValidator<Member> member =
        app.context().getBean(Validators.class).web("member", Member.class);

    assertThatThrownBy(Members.fetch(client(false), member)::block)
        .isInstanceOf(UnsupportedMediaTypeException.class)
        .hasMessageContaining("Content-Encoding");
    assertThat(Members.fetch(client(true), member).block().name()).isEqualTo("Zoë");
  }

  private static WebClient client(boolean inflates) {
    return WebClient.builder()
        .baseUrl("http://127.0.0.1:" + app.port())
        .clientConnector(new ReactorClientHttpConnector(HttpClient.create().compress(inflates)))
        .build();
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }

  /** Raw deflate has no signature, as Brotli has none. */
  private static byte[] deflate(byte[] plain, boolean raw) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new DeflaterOutputStream(bytes, new Deflater(Deflater.BEST_SPEED, raw))) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }
}
