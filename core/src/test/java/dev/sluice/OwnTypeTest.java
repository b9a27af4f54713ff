package dev.sluice;

import static dev.sluice.IbanSchema.iban;
import static dev.sluice.Schemas.object;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnTypeTest {
  private static final String GERMAN = "DE89 3704 0044 0532 0130 00";
  private static final String BRITISH = "GB82 WEST 1234 5698 7654 32";
  private static final SchemaLoader LOADER = Schemas.loader().with(IbanSchema.TYPE);

  @Test
  void itWorksInCodeAndInFiles(@TempDir Path folder) throws IOException {
    Schema built = object().key("account", iban().countries("DE", "AT").optional());
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            "{type: object, keys: {account: {type: iban, countries: [DE, AT], optional: true}}}");
    assertThat(LOADER.load(file)).isEqualTo(built).isEqualTo(LOADER.parse(built.toYaml()));

    Checker checker = Checker.of(LOADER.load(file));
    assertThat(checker.check(Map.of("account", GERMAN)).value())
        .isEqualTo(Map.of("account", "DE89370400440532013000"));
    assertThat(checker.check(Map.of()).isValid()).isTrue();
    assertThat(checker.check(Map.of("account", BRITISH)).violations())
        .map(Object::toString)
        .containsExactly("/account: must be an account in \"DE\", \"AT\"");
    assertThatThrownBy(() -> LOADER.parse("{type: iban, contries: DE}"))
        .hasMessageContaining("did you mean \"countries\"");
  }

  @Test
  void itsOptionsCanBeReferences() {
    Checker checker = Checker.of(LOADER.parse("{type: iban, countries: '<<<context://sepa>>>'}"));
    assertThat(checker.check(BRITISH, Map.of("sepa", "GB")).isValid()).isTrue();
    assertThat(checker.check(BRITISH, Map.of("sepa", "DE")).isValid()).isFalse();
  }

  @Test
  void itsMessagesCanBeTranslated() {
    Violation violation =
        Checker.builder()
            .messages(Locale.GERMAN, Map.of("format.iban", "muss eine IBAN sein"))
            .compile(iban())
            .check("DE88 3704 0044 0532 0130 00")
            .violations()
            .get(0);
    assertThat(violation.code()).isEqualTo("format");
    assertThat(violation.message(Locale.GERMAN)).isEqualTo("muss eine IBAN sein");
    assertThat(violation.message(Locale.FRENCH)).isEqualTo("must be an IBAN");
  }

  @Test
  void itIsDescribedAndExported() {
    Schema schema = iban().countries("DE").optional();
    assertThat(schema.describe())
        .isEqualTo("An IBAN. It is optional. It must belong to the country `DE`.\n");
    JsonSchema export = schema.toJsonSchema(JsonSchema.Side.OUTPUT);
    assertThat(export.document())
        .containsEntry("type", List.of("string", "null"))
        .containsEntry("pattern", "^(DE)");
    assertThat(export.gaps())
        .map(Object::toString)
        .containsExactly("type: Its form and check digits are not checked. At the root");

    var files = new Networknt(LOADER.fileSchema());
    assertThat(files.accepts(schema.toData())).isTrue();
    assertThat(files.accepts(Map.of("type", "iban", "contries", "DE"))).isFalse();
  }

  @Test
  void whatDeclaresNoSentenceOrFormIsStillNotDropped() {
    Option<String, Integer> words =
        Option.named("words", Reader.atLeast(1))
            .checks("too_long", "max", (text, max) -> text.split(" ").length <= max);
    Type<String> type =
        Type.of("prose", "prose", (input, arguments) -> input.toString(), List.of(words));
    Schema schema = Schemas.loader().with(type).parse("{type: prose, words: 3}");
    assertThat(schema.describe()).isEqualTo("Prose. The option `words` is set to 3.\n");
    assertThat(schema.toJsonSchema(JsonSchema.Side.INPUT).gaps())
        .map(JsonSchema.Gap::option)
        .containsExactly("type", "words");
  }

  @Test
  void thePageShowsThisVeryClass() throws IOException {
    String source = Files.readString(Path.of("src/test/java/dev/sluice/IbanSchema.java"));
    assertThat(Files.readString(Path.of("../docs/schemas/extending.md")))
        .contains(source.substring(source.indexOf("final class")));
  }
}
