package dev.sluice.examples.library;

import static org.springframework.web.reactive.function.server.RouterFunctions.route;

import java.util.TreeSet;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.ServerRequest;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;

/** The service. Its handlers only show what has reached them, and no code here knows of Sluice. */
@SpringBootApplication(proxyBeanMethods = false)
public class LibraryApplication {
  /** Starts the service, with Boot's usual flags. */
  public static void main(String[] args) {
    SpringApplication.run(LibraryApplication.class, args);
  }

  @Bean
  RouterFunction<ServerResponse> routes() {
    return route()
        .PUT(
            "/v1/books/{id}",
            request -> request.bodyToMono(String.class).flatMap(ServerResponse.ok()::bodyValue))
        .POST("/v1/covers", LibraryApplication::partNames)
        .GET("/**", request -> ServerResponse.ok().bodyValue(request.path()))
        .build();
  }

  private static Mono<ServerResponse> partNames(ServerRequest request) {
    return request
        .multipartData()
        .flatMap(
            parts ->
                ServerResponse.ok().bodyValue(String.join(",", new TreeSet<>(parts.keySet()))));
  }
}
