package dev.sluice.types;

import static dev.sluice.Schemas.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeout;

import dev.sluice.Checker;
import dev.sluice.Result;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the options that promise Hibernate Validator's verdict against the real one. */
class HibernateVerdictsTest {
  private static final Validator HIBERNATE =
      Validation.buildDefaultValidatorFactory().getValidator();

  private record Constraints(
      @Email(message = "") String email,
      @NotBlank(message = "") String text,
      @Digits(integer = 2, fraction = 1, message = "") Number some,
      @Digits(integer = 0, fraction = 2, message = "") Number small) {}

  private final Random random = new Random(1);

  private static boolean passes(String property, Object value) {
    return HIBERNATE.validateValue(Constraints.class, property, value).isEmpty();
  }

  @Test
  void notBlank() {
    Checker checker = Checker.of(string().allowControls().notBlank());
    for (int c = 0; c <= 0x3100; c++) {
      String text = " " + (char) c;
      assertThat(checker.check(text).isValid()).as("U+%04x", c).isEqualTo(passes("text", text));
    }
  }

  @Test
  void email() {
    Checker checker = Checker.of(string().allowControls().javaEmail());
    List<String> texts = new ArrayList<>(List.of("", "@", "a", "a@b" + "\u00ad".repeat(5_000)));
    for (int c = 0; c < 0x100; c++) {
      for (String form :
          List.of("a%sb@c", "\"%s\"@c", "\"\\%s\"@c", "a@b%sc", "a@[IPv6:fe80::1%%%s]")) {
        texts.add(form.formatted((char) c));
      }
    }
    for (int i = 0; i < 40_000; i++) {
      texts.add(local() + "@" + pick("a", "a.test"));
      texts.add("a@" + domain());
      texts.add("a@" + literal());
    }
    int valid = 0;
    for (String text : texts) {
      boolean ours = checker.check(text).isValid();
      assertThat(ours).as(text).isEqualTo(passes("email", text));
      valid += ours ? 1 : 0;
    }
    assertThat(valid).isBetween(texts.size() / 10, texts.size() / 2);
  }

  @Test
  void aLongEmailTakesLinearTime() {
    Checker checker = Checker.of(string().javaEmail());
    for (String part : List.of("\u0301\u0316", "a.", "a-", "@", "\u00ad")) {
      assertTimeout(Duration.ofSeconds(10), () -> checker.check("a@a" + part.repeat(1_000_000)));
    }
  }

  private String local() {
    return some(
        5,
        "",
        "a",
        "Z",
        "a",
        ".",
        ".",
        "\"",
        "\"a b\"",
        "\"@.\"",
        "\\",
        "\\\"",
        "+",
        "ü",
        "😀",
        "\ud800",
        " ",
        "a".repeat(31));
  }

  private String domain() {
    return some(
        6,
        "",
        "a",
        "Z",
        "1",
        ".",
        ".",
        "-",
        "_",
        "ü",
        "ß",
        "\u3002",
        "\u00ad",
        "\u05d0",
        "\u0301",
        "\uff3b",
        "\u2488",
        "\u0378",
        "😀",
        "\ud800",
        "xn--",
        "a".repeat(31),
        ("a".repeat(62) + ".").repeat(4));
  }

  private String literal() {
    String v4 =
        Stream.generate(
                () -> pick("0", "1", "09", "25", "99", "199", "255", "255", "256", "001", "1000"))
            .limit(random.nextInt(8) == 0 ? 3 : 4)
            .collect(joining("."));
    String groups = some(9, ":", "0", "0", "1", "aB", "aB", "ffff", "FFFF", "", "", "12345", "g");
    String left = some(5, ":", "0", "ffff", "fe80");
    String v6 =
        pick(
            groups,
            left + "::" + groups,
            left + "::" + v4,
            "::" + left + ":" + v4,
            groups + ":" + v4,
            "Fe80:" + groups + pick("%", "%e0", "%-", "%" + "e".repeat(50)));
    return "[" + pick(v4, v6, "IPv6:" + v6, "IPv6:" + v6, "ipV6:" + v6) + "]";
  }

  @Test
  void digits() {
    for (String property : List.of("some", "small")) {
      int integer = property.equals("some") ? 2 : 0;
      int fraction = property.equals("some") ? 1 : 2;
      Checker decimal = Checker.of(number().digits(integer, fraction, true));
      Checker plain = Checker.of(number().digits(integer, fraction));
      for (int i = 0; i < 3_000; i++) {
        String spelled =
            pick("", "-")
                + pick("0", "1", "10", "99", "100")
                + pick("", "", ".0", ".5", ".50", ".05", ".00", ".500", "." + "0".repeat(20))
                + pick("", "", "", "e1", "E-1", "e2");
        byte[] json = spelled.getBytes(UTF_8);
        var exact = new BigDecimal(spelled);
        assertThat(Stream.of(decimal.checkJson(json), decimal.check(spelled)).map(Result::isValid))
            .as(spelled)
            .containsOnly(passes(property, exact));
        assertThat(decimal.check(exact).isValid()).as(spelled).isEqualTo(passes(property, exact));
        assertThat(plain.checkJson(json).isValid())
            .as(spelled)
            .isEqualTo(passes(property, exact.doubleValue()));
      }
    }
  }

  private String some(int most, String separator, String... parts) {
    return Stream.generate(() -> pick(parts))
        .limit(random.nextInt(most + 1))
        .collect(joining(separator));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
