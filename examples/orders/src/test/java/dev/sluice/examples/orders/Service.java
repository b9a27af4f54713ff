package dev.sluice.examples.orders;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.json.JsonMapper;

/** The service, running on a free port of 127.0.0.1. */
record Service(ConfigurableApplicationContext context) implements AutoCloseable {
  static final String JSON = "application/json";
  static final String NDJSON = "application/x-ndjson";

  static Service start(List<Class<?>> more, String... flags) {
    return new Service(
        new SpringApplicationBuilder(OrdersApplication.class)
            .sources(more.toArray(Class<?>[]::new))
            .properties(
                "server.port=0",
                "spring.r2dbc.pool.enabled=false",
                "spring.main.banner-mode=off",
                "logging.level.root=warn")
            .run(flags));
  }

  /** Returns a sample order on one line. */
  static String sample(String name) {
    try (InputStream in = Service.class.getResourceAsStream("/samples/" + name + "-order.json")) {
      return JsonMapper.shared().readTree(in).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int port() {
    return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
  }

  Connection.Answer post(String path, String type, String body) throws IOException {
    try (var connection = new Connection(port())) {
      return connection.exchange(Connection.post(path, type, body));
    }
  }

  @Override
  public void close() {
    context.close();
  }
}
