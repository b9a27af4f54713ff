package dev.sluice.types;

import static dev.sluice.Schemas.email;

import dev.sluice.Checks;
import dev.sluice.internal.data.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmailSchemaTest {
  @Test
  void takesEverydayAndInternationalAddresses() {
    Checks.of(email())
        .keeps("a@b", "O'Neil+news@Mail.example.org", "a_b@1-2.xn--p1ai", "jörg@straße.example")
        .keeps("a".repeat(64) + "@example.org")
        .rejects("1", "type")
        .says("nobody", "must be an email address such as name@example.com");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "@b",
        "a@",
        "a@b@c",
        ".a@b",
        "a.@b",
        "a..b@c",
        "a b@c",
        "a@b.",
        "a@.b",
        "a@b..c",
        "a@-b.c",
        "a@b_c.d",
        "a@b\n",
        "a\r\nBcc:x@b",
        "A <a@b>",
        "\"a\"@b",
        "a@[127.0.0.1]",
        "a@127.0.0.1",
        "a@b,c",
        "a@b\u200b.c",
        "a\u202e@b",
        "a@b／c"
      })
  void refusesTheRest(String text) {
    Checks.of(email()).rejects(Json.write(text), "format");
  }

  @Test
  void refusesWhatIsTooLongToDeliver() {
    Checks.of(email())
        .rejects("a".repeat(65) + "@b", "format")
        .rejects("é".repeat(33) + "@b", "format")
        .rejects("a@" + "b".repeat(64), "format")
        .rejects("a@" + "b.".repeat(126) + "c", "format");
  }

  @Test
  void putsInLowerCase() {
    Checks.of(email().lowerCase()).gives("Info@Example.ORG", "info@example.org");
  }

  @Test
  void normalizes() {
    Checks.of(email().normalize())
        .gives("A.b+c+d@Example.ORG", "A.b@example.org")
        .gives("a.b+c@GoogleMail.com", "ab@gmail.com")
        .keeps("+49@example.org", "a.+b@example.org");
  }

  @Test
  void requiresATopLevelDomain() {
    Checks.of(email().requireTld())
        .keeps("a@example.org")
        .rejects("a@b.c", "format")
        .says("a.b@localhost", "must have a full domain such as example.com");
  }
}
