package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static dev.sluice.reactor.Watchdogs.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.CouldNotCheckException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Watchdogs.class)
class MailServerTest {
  @Test
  void aDomainNeedsAnMxRecordAndABrokenServerGivesNoVerdict() throws IOException {
    try (var server = new LocalNameServer()) {
      Validator validator =
          Sluice.builder()
              .nameServer(server.address())
              .policy("mx", SourcePolicy.defaults().timeout(Duration.ofSeconds(30)))
              .build()
              .compile(array().item(email().checkServer()));
      assertThat(
              await(
                      validator.apply(
                          List.of(
                              "a@MAIL.test",
                              "a@nomail.test",
                              "a@empty.test",
                              "a@unknown.test",
                              "a@mail.bücher.test")))
                  .violations())
          .map(violation -> violation.path() + " " + violation.code())
          .containsExactly("/1 not_found", "/2 not_found", "/3 not_found");
      assertThatThrownBy(() -> await(validator.apply(List.of("a@broken.test"))))
          .isInstanceOf(CouldNotCheckException.class)
          .hasMessageContaining("the name server");
    }
  }
}
