package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.sluice.Result;
import dev.sluice.Schema;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;

/** In a fresh JVM, the very first validation of each kind runs on a thread that must not block. */
class FirstUseTest {
  record Sample(String name, Instant at, Set<Long> ids) {}

  @Test
  void nothingBlocks(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("data.xml"), "<a><b>1</b></a>");
    String output =
        FreshJvm.run(
            FirstUseTest.class,
            List.of("-XX:+AllowRedefinitionToAddDeleteMethods"),
            folder.toString());
    assertThat(output).contains("blocking calls: 0");
  }

  public static void main(String[] arguments) throws IOException {
    Watchdogs.install();
    // The JDK's server, so that the validation is the first to use Netty.
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("max: 5".getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    try (var names = new LocalNameServer()) {
      String host = "127.0.0.1:" + server.getAddress().getPort();
      Sluice sluice =
          Sluice.builder()
              .allowHosts(host)
              .allowFiles(Path.of(arguments[0]))
              .allowEnv("PATH")
              .allowCommands("echo")
              .nameServer(names.address())
              .lookup("ids", UUID.class, Flux::fromIterable)
              .policy(
                  SourcePolicy.defaults()
                      .timeout(Duration.ofSeconds(50))
                      .retry(1, Duration.ofMillis(1))
                      .cache(Duration.ofMinutes(1), 10))
              .build();
      Map<Schema, Object> cases = new LinkedHashMap<>();
      cases.put(string().javaEmail().javaPattern("\\p{IsGreek}\\X", "{title}"), "a@bücher.test");
      cases.put(
          object().key("at", datetime().toTimezone("Asia/Tokyo").format("LLLL").locale("sv")),
          new Sample("a", Instant.EPOCH, Set.of(1L)));
      cases.put(
          array().item(datetime()),
          List.of(
              "christmas 2030", "next friday 13:00 EST", "2020-01-01T00:00[Europe/Paris]", "x"));
      cases.put(
          array().sort().unique().item(string().stripTags().match("/\\p{L}+(?=x)|(a|b)*c/iu")),
          List.of("Äx", "<b>éx"));
      cases.put(
          array().list(ipaddr().deny("private"), url(), hostname(), email().checkServer()),
          List.of("::1", "http://bücher.test", "bücher.test", "a@mail.bücher.test"));
      cases.put(number().unit("m").format("0,0.0").locale("de").inputLocale("fr"), "1,5 km");
      cases.put(
          integer()
              .max(ref("http://" + host + "/#max"))
              .min(ref("file://data.xml#**/b"))
              .multipleOf(ref("cmd://echo 1"))
              .deny(ref("env://PATH")),
          9);
      cases.put(
          array()
              .list(
                  file().exists(),
                  uuid().foundIn("ids"),
                  definition(constant("x").map(text -> "type: datetime"))),
          List.of("data.xml", new UUID(1, 1), "today"));
      cases.put(handlebars(), "{{#each a}}{{format this '0.0'}} {{date 0 'LL'}}{{/each}}");
      cases.forEach(
          (schema, value) ->
              Watchdogs.await(sluice.compile(schema).apply(value).doOnNext(FirstUseTest::use)));
      Watchdogs.await(
          sluice
              .compile(object())
              .applyJson("{\"at\": \"2020-01-01T00:00:00Z\", \"ids\": [1e2]}".getBytes(UTF_8))
              .map(result -> result.as(Sample.class)));
      Watchdogs.await(
          sluice.compile(object()).applyJson("{".getBytes(UTF_8)).doOnNext(FirstUseTest::use));
    } finally {
      server.stop(0);
    }
    Watchdogs.BLOCKING_CALLS.stream()
        .limit(3)
        .forEach(call -> System.out.println(Throwables.getStackTrace(call)));
    System.out.println("blocking calls: " + Watchdogs.BLOCKING_CALLS.size());
  }

  @SuppressWarnings("unchecked")
  private static void use(Result result) {
    result.violations().forEach(violation -> violation.message(Locale.GERMAN));
    if (result.value() instanceof Function<?, ?> template) {
      assertThat(((Function<Object, String>) template).apply(Map.of("a", List.of(1))))
          .startsWith("1.0");
    }
  }
}
