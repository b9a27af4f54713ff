package dev.sluice.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import reactor.core.publisher.Flux;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A Boot application on a free port of 127.0.0.1, and a client for it. */
record App(ConfigurableApplicationContext context) implements AutoCloseable {
  static final String JSON = "application/json";
  static final String NDJSON = "application/x-ndjson";
  static final String FORM = "application/x-www-form-urlencoded";

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Answer(int status, String type, String body) {
    JsonNode json() {
      return JsonMapper.shared().readTree(body);
    }

    /** The status, then the pointer and code of each error. */
    String summary() {
      return status
          + json()
              .path("errors")
              .valueStream()
              .map(
                  error ->
                      " " + error.get("pointer").asString() + ":" + error.get("code").asString())
              .collect(joining());
    }

    String firstDetail() {
      return json().at("/errors/0/detail").asString();
    }
  }

  interface Teams {
    Flux<Long> existing(Set<Long> ids);
  }

  /** What the schemas in the tests' {@code schemas/} need. Team 13 takes the database down. */
  @EnableAutoConfiguration
  static class Beans {
    @Bean
    Teams teamTable() {
      return ids ->
          ids.contains(13L)
              ? Flux.error(new IOException("db-7.internal refused the password"))
              : Flux.fromIterable(ids).filter(id -> id < 10);
    }

    @Bean
    SluiceLookup<Long> teams(Teams table) {
      return table::existing;
    }

    @Bean
    SluiceRule polite() {
      return text -> !text.toString().contains("darn");
    }

    @Bean
    Type<Long> even() {
      return Type.of(
          "even",
          "an even number",
          (input, arguments) -> input instanceof Long n && n % 2 == 0 ? n : Rejection.of("type"),
          List.of());
    }
  }

  static App start(List<Class<?>> sources, String... flags) {
    return new App(
        new SpringApplicationBuilder(Beans.class)
            .sources(sources.toArray(Class<?>[]::new))
            .properties(
                "server.address=127.0.0.1",
                "server.port=0",
                "spring.main.banner-mode=off",
                "springdoc.api-docs.enabled=false",
                "logging.level.root=off")
            .run(flags));
  }

  /** Starts and stops an application, and returns the warnings that Sluice logged. */
  static List<String> warningsAtStart(List<Class<?>> sources, String... flags) {
    return logAtStart(sources, "warn", flags)
        .lines()
        .filter(line -> line.contains("WARN"))
        .toList();
  }

  static String logAtStart(List<Class<?>> sources, String level, String... flags) {
    var log = new ByteArrayOutputStream();
    PrintStream out = System.out;
    System.setOut(new PrintStream(log, true, UTF_8));
    try {
      start(
              sources,
              Stream.concat(Stream.of(flags), Stream.of("--logging.level.dev.sluice=" + level))
                  .toArray(String[]::new))
          .close();
    } finally {
      System.setOut(out);
    }
    return log.toString(UTF_8);
  }

  int port() {
    return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
  }

  Answer get(String path) {
    return send("GET", path, BodyPublishers.noBody());
  }

  Answer post(String path, String type, String body) {
    return post(path, type, body.getBytes(UTF_8));
  }

  Answer post(String path, String type, byte[] body) {
    return send("POST", path, BodyPublishers.ofByteArray(body), "Content-Type", type);
  }

  /** Sends JSON with more headers. */
  Answer json(String method, String path, String body, String... headers) {
    String[] all =
        Stream.concat(Stream.of("Content-Type", JSON), Stream.of(headers)).toArray(String[]::new);
    return send(method, path, BodyPublishers.ofString(body), all);
  }

  Answer send(String method, String path, BodyPublisher body, String... headers) {
    var request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path))
            .timeout(Duration.ofSeconds(60))
            .method(method, body);
    if (headers.length > 0) {
      request.headers(headers);
    }
    var response = CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    return new Answer(
        response.statusCode(),
        response.headers().firstValue("Content-Type").orElse(""),
        response.body());
  }

  @Override
  public void close() {
    context.close();
  }
}
