package dev.sluice.examples.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** A shop on the loopback interface. It needs only the JDK, so it also runs as a source file. */
public final class Shop implements AutoCloseable {
  static final String TOKEN = "demo-token";

  private final HttpServer server;

  /** Starts the shop; port 0 is any free one. */
  Shop(int port) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext("/ping", exchange -> send(exchange, 200, "text/plain", "OK"));
    server.createContext(
        "/health",
        exchange ->
            send(
                exchange,
                200,
                "application/json",
                "{\"status\": \"up\", \"freeDisk\": \"42 GB\"}"));
    server.createContext("/products", Shop::products);
    server.start();
  }

  /** Serves on the given port, or on 8080, until the process is stopped. */
  public static void main(String[] args) throws IOException {
    var shop = new Shop(args.length > 0 ? Integer.parseInt(args[0]) : 8080);
    System.out.println("The shop is open at " + shop.url());
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private static void products(HttpExchange exchange) throws IOException {
    if (("Bearer " + TOKEN).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      send(exchange, 200, "text/csv", "sku,price\nTEA-1,4.50\nMUG-2,12.00\n");
    } else {
      send(exchange, 401, "text/plain", "Who are you?");
    }
  }

  private static void send(HttpExchange exchange, int status, String type, String body)
      throws IOException {
    try (exchange) {
      byte[] bytes = body.getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", type);
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }
}
