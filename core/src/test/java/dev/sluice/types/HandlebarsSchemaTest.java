package dev.sluice.types;

import static dev.sluice.Schemas.handlebars;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Result;
import java.io.IOException;
import java.io.StringReader;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PropertyResourceBundle;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class HandlebarsSchemaTest {
  record User(String name, List<String> roles) {}

  private static final Checker PLAIN = Checker.of(handlebars());

  @Test
  void rendersMapsRecordsAndJsonNodes() {
    String source = "{{name}}: {{join roles '+'}}{{class}}{{hashCode}}";
    Function<Object, String> template = template(PLAIN.check(source));
    var user = new User("Ada", List.of("a", "b"));
    assertThat(
            List.of(
                user,
                Map.of("name", "Ada", "roles", user.roles()),
                JsonMapper.shared().valueToTree(user)))
        .map(template::apply)
        .containsOnly("Ada: a+b");
    assertThat(template.apply(null)).isEqualTo(": ");
    assertThat(template).hasToString(source);
  }

  @Test
  void passesAFunctionThrough() {
    Function<Object, String> given = data -> "fixed";
    assertThat(PLAIN.check(given).value()).isSameAs(given);
    assertThat(Checker.of(handlebars().defaultValue(given)).check(null).value()).isSameAs(given);
  }

  @Test
  void namesThePlaceOfAFault() {
    Checks.of(handlebars())
        .keeps("'{{name}}'")
        .says("'a {{#if b}}'", "must close what it opens at line 1, column 3")
        .says("'{{hunter2 b}}'", "calls an unknown helper at line 1, column 3")
        .says("'{{/if}}'", "has a syntax error at line 1, column 1")
        .says(
            "'{{shorten a -1}}'",
            "gives a helper an argument that can never work at line 1, column 3")
        .says("'{{i18n a}}'", "calls an unknown helper at line 1, column 3")
        .rejects("'{{> secret}}'", "format")
        .rejects("'{{add 1}}'", "format")
        .rejects("5", "type");
  }

  @Test
  void usesTheHelpersClockAndZoneOfTheSettings() {
    Checker checker =
        Checker.builder()
            .clock(Checks.CLOCK)
            .zone(ZoneId.of("Asia/Tokyo"))
            .helper("tag", arguments -> "<" + arguments.get(0) + ">")
            .compile(handlebars().defaultValue("{{tag (date 'now' 'LT')}}"));
    assertThat(template(checker.check(null)).apply(Map.of())).isEqualTo("&lt;7:15 PM&gt;");
  }

  @Test
  void prefersTheUsersHelpersAndDoesNotTryThemOut() {
    var calls = new ArrayList<Object>();
    var builder = Checker.builder();
    for (String name : List.of("iterate", "unit", "addDate", "nobr", "i18n", "add")) {
      builder.helper(name, calls::add);
    }
    String source =
        "{{iterate 1}}{{unit 'x'}}{{addDate 1}}{{nobr 1 2}}{{i18n 1}}{{#add 'x'}}!{{/add}}";
    Function<Object, String> template =
        template(builder.compile(handlebars().defaultValue(source)).check(null));
    assertThat(calls).isEmpty();
    assertThat(template.apply(Map.of())).isEqualTo("true".repeat(5) + "!");
  }

  @Test
  void translatesByTheRegisteredBundles() throws IOException {
    Checker checker =
        Checker.builder()
            .language(Locale.GERMANY)
            .translations(Locale.GERMAN, new PropertyResourceBundle(new StringReader("go=Los")))
            .translations(Locale.ROOT, new PropertyResourceBundle(new StringReader("go=Go\nok=OK")))
            .compile(handlebars().defaultValue("{{i18n 'go'}} {{i18n 'ok'}}"));
    assertThat(template(checker.check(null)).apply(Map.of())).isEqualTo("Los OK");
  }

  @Test
  void holdsToTheLimitsOfTheSettings() {
    var tight = Checker.builder().limit(Limit.TEMPLATE_DEPTH, 1).limit(Limit.TEMPLATE_OUTPUT, 40);
    Checks.of(handlebars(), tight).rejects("'{{#a}}{{#b}}{{/b}}{{/a}}'", "limit");
    Function<Object, String> twice = template(tight.compile(handlebars()).check("{{.}}{{.}}"));
    assertThat(twice.apply("x".repeat(20))).hasSize(40);
    assertThatThrownBy(() -> twice.apply("x".repeat(21))).isInstanceOf(LimitException.class);
  }

  @Test
  void rendersFromManyThreads() {
    Function<Object, String> template =
        template(PLAIN.check("{{#each .}}{{add . @index}}{{/each}}"));
    assertThat(
            IntStream.range(0, 2_000)
                .parallel()
                .filter(i -> !template.apply(List.of(i, i)).equals(i + "" + (i + 1))))
        .isEmpty();
  }

  @SuppressWarnings("unchecked")
  private static Function<Object, String> template(Result result) {
    return (Function<Object, String>) result.value();
  }
}
