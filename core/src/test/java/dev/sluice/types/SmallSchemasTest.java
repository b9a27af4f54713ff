package dev.sluice.types;

import static dev.sluice.Schemas.function;
import static dev.sluice.Schemas.regexp;
import static dev.sluice.Schemas.uuid;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Checks;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

class SmallSchemasTest {
  @Test
  void takesUuids() {
    String id = "0190a6c2-7b1e-7f3a-9c4d-5e6f70819a2b";
    Checks.of(uuid())
        .keeps(id, new UUID(0, 0).toString())
        .gives(id.toUpperCase(Locale.ROOT), id)
        .rejects(id.replace("-", ""), "format")
        .rejects(id.replace('a', 'g'), "format")
        .rejects("1", "type")
        .says("1-1-1-1-1", "must be a UUID of 32 hexadecimal digits in groups of 8-4-4-4-12");
    assertThat(Checker.of(uuid()).check(UUID.fromString(id)).value()).isEqualTo(id);
  }

  @Test
  void takesRegularExpressions() {
    Checks.of(regexp())
        .gives("/a+/ig", "/a+/gi")
        .rejects("1", "type")
        .rejects("/(a{999}){999}/", "format")
        .says("a+", "must be a regular expression in the form /body/flags")
        .says("/(a/", "must be a usable regular expression: a closing ) is missing at character 2");
    assertThat(Checker.of(regexp()).check(Pattern.compile("(?i)a")).value())
        .hasToString("/a/i")
        .asInstanceOf(InstanceOfAssertFactories.predicate(String.class))
        .accepts("bAr")
        .rejects("b");
  }

  private record Task(String name) implements Runnable {
    @Override
    public void run() {}
  }

  @Test
  void takesFunctionsWithoutCallingThem() {
    var calls = new AtomicInteger();
    IntSupplier counting = calls::incrementAndGet;
    Checker checker = Checker.of(function());
    for (Object given : List.of(counting, Function.identity(), new Task("a"))) {
      assertThat(checker.check(given).value()).isSameAs(given);
    }
    assertThat(calls).hasValue(0);
    assertThat(checker.check(LocalDate.EPOCH).isValid()).isFalse();
    Checks.of(function())
        .rejects("{}", "type")
        .rejects("1", "type")
        .says("f", "must be a function");
  }
}
