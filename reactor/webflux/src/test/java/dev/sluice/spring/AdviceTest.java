package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.Violation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityExceptionHandler;
import reactor.core.publisher.Mono;

class AdviceTest {
  @RestControllerAdvice
  static class OwnFormat {
    @ExceptionHandler
    ResponseEntity<List<String>> refused(RequestRefusedException refusal) {
      var pointers = refusal.violations().stream().map(Violation::path).toList();
      return ResponseEntity.status(refusal.getStatusCode()).body(pointers);
    }
  }

  @RestControllerAdvice
  static class SpringsFormat extends ResponseEntityExceptionHandler {}

  @RestController
  static class ByHand {
    @GetMapping("/by-hand")
    Mono<Result> check() {
      return Mono.error(new CouldNotCheckException("lookup teams", "failed", null));
    }
  }

  @Test
  void anExceptionHandlerTakesTheRefusal() {
    try (App app = App.start(List.of(Members.class, OwnFormat.class))) {
      assertThat(app.post("/members", App.JSON, "{}").body()).isEqualTo("[\"/name\",\"/email\"]");
      assertThat(app.post("/fn/members", App.JSON, "{}").body())
          .isEqualTo("[\"/name\",\"/email\"]");
      assertThat(app.post("/members/until", App.JSON, "[1]").body()).isEqualTo("[\"/0\"]");
    }
  }

  @Test
  void springsOwnHandlerKeepsTheErrors() {
    try (App app = App.start(List.of(Members.class, SpringsFormat.class, ByHand.class))) {
      App.Answer answer = app.post("/members", App.JSON, "{}");

      assertThat(answer.summary()).isEqualTo("400 /name:required /email:required");
      assertThat(answer.type()).isEqualTo("application/problem+json");
      assertThat(app.get("/by-hand").summary()).isEqualTo("503");
    }
  }
}
