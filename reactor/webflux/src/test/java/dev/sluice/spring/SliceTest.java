package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Without the starter in the slice, Spring would bind the parameter unchecked. */
@WebFluxTest(
    properties = {
      "sluice.schema-locations=",
      "spring.main.banner-mode=off",
      "logging.level.root=off"
    })
@ContextConfiguration(classes = SliceTest.Routes.class)
class SliceTest {
  @RestController
  static class Routes {
    @Bean
    static Schema count() {
      return Schemas.integer().min(1);
    }

    @PostMapping("/count")
    int set(@Sluiced("count") int count) {
      return count;
    }
  }

  @Test
  void checksRequestsInAWebFluxTest(@Autowired WebTestClient client) {
    var request = client.post().uri("/count").contentType(MediaType.APPLICATION_JSON);

    request.bodyValue("\"2\"").exchange().expectBody(Integer.class).isEqualTo(2);
    var refusal = request.bodyValue("0").exchange().expectBody(String.class).returnResult();
    assertThat(refusal.getResponseBody()).contains("\"status\":400", "too_small");
  }
}
