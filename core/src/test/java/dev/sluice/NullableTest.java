package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Type;
import java.util.List;
import org.junit.jupiter.api.Test;

class NullableTest {
  private static Checks key(String options) {
    return key(options, "");
  }

  private static Checks key(String options, String ofObject) {
    return Checks.of("{type: object, keys: {a: {" + options + "}}, " + ofObject + "}");
  }

  @Test
  void itDecidesAboutNullAndOptionalAboutAMissingValue() {
    key("type: string, nullable: true").keeps("{a: null}", "{a: x}").rejects("{}", "/a required");
    key("type: string, nullable: false, optional: true")
        .keeps("{}")
        .rejects("{a: null}", "/a required");
    Checks.of("{type: array, entries: {type: integer, nullable: true}}").keeps("[null, 1]");
  }

  @Test
  void itHoldsInAPatch() {
    key("type: string, nullable: false, optional: true", "partial: true")
        .keeps("{}")
        .rejects("{a: null}", "/a required");
    key("type: string, nullable: true", "partial: true").keeps("{}", "{a: null}");
  }

  @Test
  void itComesBeforeADefaultStripEmptyAndForbidden() {
    key("type: integer, nullable: true, default: 1").keeps("{a: null}").gives("{}", "{a: 1}");
    key("type: integer, nullable: false, default: 1")
        .rejects("{a: null}", "/a required")
        .gives("{}", "{a: 1}");
    key("type: string, nullable: true, stripEmpty: true")
        .keeps("{a: null}")
        .rejects("{a: ''}", "/a required");
    key("type: string, nullable: false, optional: true, stripEmpty: true")
        .gives("{a: ''}", "{}")
        .rejects("{a: null}", "/a required");
    key("type: any, nullable: false, forbidden: true")
        .keeps("{}")
        .rejects("{a: null}", "/a forbidden");
  }

  @Test
  void itComesBeforeMandatoryKeys() {
    key("type: string, nullable: true", "mandatoryKeys: [a]")
        .keeps("{a: null}")
        .rejects("{}", "/a required");
    key("type: string, nullable: false", "mandatoryKeys: []")
        .keeps("{}")
        .rejects("{a: null}", "/a required");
  }

  @Test
  void aDefinitionDecidesUnlessItsUseDoes() {
    String nullable = "definitions: {d: {type: string, nullable: true}}";
    key("type: ref, ref: d", nullable).keeps("{a: null}").rejects("{}", "/a required");
    key("type: ref, ref: d", nullable + ", mandatoryKeys: [a]").keeps("{a: null}");
    key("type: ref, ref: d, nullable: false", nullable).rejects("{a: null}", "/a required");
    key("type: ref, ref: d, nullable: false", "definitions: {d: {type: string, optional: true}}")
        .keeps("{}")
        .rejects("{a: null}", "/a required");
  }

  @Test
  void theExportSaysExactlyThat() {
    JsonSchema export =
        Schemas.object()
            .key("a", Schemas.bool().nullable())
            .key("b", Schemas.bool().optional().nullable(false))
            .strict()
            .toJsonSchema(JsonSchema.Side.INPUT);
    assertThat(export.gaps()).isEmpty();
    assertThat(export.document())
        .containsEntry("required", List.of("a"))
        .containsEntry(
            "properties", Checks.yaml("{a: {type: [boolean, 'null']}, b: {type: boolean}}"));
  }

  @Test
  void aTypesOwnOptionsOfTheseNamesStayItsOwn() {
    Type<Object> type =
        Type.of(
            "own",
            "",
            (input, arguments) -> input,
            List.of(
                Option.named("nullable", Reader.text()), Option.named("messages", Reader.text())));
    Schema schema = Schemas.loader().with(type).parse("{type: own, nullable: yes, messages: x}");
    assertThat(Checker.of(schema).check(null).violations())
        .map(Violation::message)
        .containsExactly("is required");
    assertThat(new Networknt(schema.toJsonSchema(JsonSchema.Side.INPUT).toJson()).accepts(null))
        .isFalse();
  }
}
