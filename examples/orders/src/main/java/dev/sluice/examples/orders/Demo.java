package dev.sluice.examples.orders;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.springframework.boot.SpringApplication;

/** Starts the service on a free port, posts a good and a bad order, and stops it. */
public final class Demo {
  private Demo() {}

  /** Prints both answers. */
  public static void main(String[] args) throws IOException, InterruptedException {
    try (var service =
        SpringApplication.run(
            OrdersApplication.class,
            "--server.port=0",
            "--spring.main.banner-mode=off",
            "--logging.level.root=error")) {
      String port = service.getEnvironment().getRequiredProperty("local.server.port");
      URI orders = URI.create("http://127.0.0.1:" + port + "/orders");
      System.out.println("== A WebFlux service (examples/orders)");
      post(orders, "good-order.json");
      post(orders, "bad-order.json");
    }
  }

  private static void post(URI orders, String sample) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(orders)
            .header("Content-Type", "application/json")
            .POST(
                HttpRequest.BodyPublishers.ofInputStream(
                    () -> Demo.class.getResourceAsStream("/samples/" + sample)))
            .build();
    HttpResponse<String> answer =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .build()
            .send(request, HttpResponse.BodyHandlers.ofString());
    System.out.println("POST /orders with " + sample + " -> " + answer.statusCode());
    System.out.println(answer.body().replace("{\"pointer\"", "\n  {\"pointer\""));
    System.out.println();
  }
}
