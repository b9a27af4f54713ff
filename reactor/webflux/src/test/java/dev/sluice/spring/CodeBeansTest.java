package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Check;
import dev.sluice.Options;
import dev.sluice.spi.Rejection;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

class CodeBeansTest {
  record Rename(@Options("transform: shout") String name, @Check("owner") Integer account) {}

  @RestController
  static class Accounts {
    @PostMapping("/accounts/{id}")
    Rename rename(@Sluiced Rename rename) {
      return rename;
    }

    @Bean
    SluiceTypedRule<Integer> owner() {
      return (account, request) ->
          account.toString().equals(request.get("path/id"))
              ? Mono.empty()
              : Mono.just(
                  Rejection.of("not_yours").saying("is not of " + request.get("header/x-user")));
    }

    @Bean
    SluiceTransform<String> shout() {
      return name -> Mono.just(name + "!");
    }
  }

  @Test
  void beansGetTheirClassAndTheRequest() {
    try (App app = App.start(List.of(Accounts.class))) {
      String body = "{\"name\": \"a\", \"account\": 7}";
      assertThat(app.json("POST", "/accounts/7", body).json().get("name").asString())
          .isEqualTo("a!");
      App.Answer refusal = app.json("POST", "/accounts/8", body, "X-User", "Ada");
      assertThat(List.of(refusal.summary(), refusal.firstDetail()))
          .containsExactly("400 /account:not_yours", "is not of Ada");
    }
  }
}
