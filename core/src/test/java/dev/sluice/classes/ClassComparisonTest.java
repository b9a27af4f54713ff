package dev.sluice.classes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.sluice.FoundIn;
import dev.sluice.Options;
import dev.sluice.Schemas;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassComparisonTest {
  record Line(String sku, int quantity) {}

  record Order(@JsonAlias("mail") String email, boolean gift, List<Line> lines) {}

  record Annotated(
      @NotBlank @Size(max = 5) String name,
      @FoundIn("teams") Long team,
      List<@Email String> copies,
      @Options("min: <<<context://low>>>") int size) {}

  static final class Paged {
    public int page = 1;
  }

  private static List<String> compare(String schema, Class<?> type) {
    return Schemas.compare(Schemas.parse(schema), type).stream().map(Object::toString).toList();
  }

  @Test
  void eachDisagreementIsNamedAtItsLine() {
    assertThat(
            compare(
                """
        type: object
        keys:
          emial: {type: email}
          gift: {type: boolean, optional: true}
          lines:
            type: array
            entries: {type: object, keys: {quantity: {type: integer}}}
        """,
                Order.class))
        .containsExactly(
            "line 3: /keys/emial: Order has no property for the key \"emial\", so its value is lost; did you mean \"email\"?",
            "line 1: nothing checks the key \"email\", which sets Order.email",
            "line 4: /keys/gift: the key \"gift\" can be missing, but Order.gift is a primitive boolean",
            "line 7: /keys/lines/entries: nothing checks the key \"sku\", which sets Line.sku");
  }

  @Test
  void aSchemaThatFitsHasNone() {
    assertThat(
            compare(
                """
        type: object
        rename: {mail: email}
        keys:
          email: {type: email}
          gift: {type: boolean, default: false}
          id: {type: any, forbidden: true}
          lines: {type: array, entries: {type: ref, ref: line}}
        definitions:
          line: {type: object, allowedKeys: true, keys: {quantity: {type: integer}}}
        """,
                Order.class))
        .isEmpty();
    assertThat(
            compare("{type: object, keys: {page: {type: integer, optional: true}}}", Paged.class))
        .isEmpty();
    assertThat(compare("{type: object, keys: {any: {type: integer}}}", Map.class)).isEmpty();
  }

  @Test
  void aPrimitiveCanBeMissingInAPatchAndBesideMandatoryKeys() {
    for (String option : List.of("partial: true", "mandatoryKeys: [sku]")) {
      assertThat(
              compare(
                  "{type: object, keys: {sku: {type: string}, quantity: {type: integer}}, "
                      + option
                      + "}",
                  Line.class))
          .singleElement()
          .asString()
          .contains("Line.quantity is a primitive int");
    }
  }

  @Test
  void anAliasThatWouldBeRefusedIsNamed() {
    assertThat(
            compare(
                "{type: object, keys: {email: {type: email}, gift: {type: boolean}, lines: {type: any, forbidden: true}}}",
                Order.class))
        .singleElement()
        .asString()
        .contains("\"mail\" also sets Order.email");
  }

  @Test
  void constraintsThatWillNotRunAreNamed() {
    assertThat(
            compare(
                "{type: object, keys: {name: {type: string}, team: {type: integer}, copies: {type: array}, size: {type: integer}}}",
                Annotated.class))
        .map(warning -> warning.replaceAll(".*?: (@.*) will not run.*", "$1"))
        .containsExactly(
            "@NotBlank, @Size on Annotated.name",
            "@FoundIn on Annotated.team",
            "@Email on Annotated.copies",
            "@Options on Annotated.size");
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Annotated.class,
        Order.class,
        Constrained.Texts.class,
        Constrained.Numbers.class,
        Constrained.Times.class,
        Constrained.Provided.class,
        Constrained.Payment.class
      })
  void aDerivedSchemaFitsItsClass(Class<?> type) {
    assertThat(compare(Schemas.of(type).toYaml(), type)).isEmpty();
  }
}
