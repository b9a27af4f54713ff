package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Limit;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.internal.report.Messages;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Provokes every message, and so every violation code, and reads it in every language. */
class MessageContractTest {
  private static final Map<String, String> ENGLISH = Messages.read("en");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)");

  /** A language in which each message is its own key. */
  private static final Locale KEYS = Locale.forLanguageTag("zxx");

  /** Only an HTTP request or a file can provoke these, so they have their tests there. */
  private static final Set<String> OF_REQUESTS =
      Set.of(
          "ambiguous.number",
          "duplicate.record",
          "malformed.body",
          "malformed.content",
          "malformed.parameters",
          "reference.request",
          "type.target",
          "unknown_key.alias");

  private static final Type<Object> WORDLESS =
      Type.of("wordless", "", (input, arguments) -> Rejection.of("own"), List.of());

  private static Application application;
  private static Sluice sluice;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    application = new Application(folder);
    Map<String, String> keys =
        ENGLISH.keySet().stream().collect(Collectors.toMap(key -> key, key -> key));
    sluice =
        application
            .builder()
            .messages(KEYS, keys)
            .referencesInData(true)
            .limit(Limit.NESTING, 8)
            .build();
  }

  @AfterAll
  static void stop() {
    application.close();
  }

  /** Returns key, schema and JSON input of each sample. */
  static Stream<String[]> samples() throws IOException {
    try (InputStream in = MessageContractTest.class.getResourceAsStream("messages.txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" +¦ +"));
    }
  }

  @Test
  void everyMessageHasASample() throws IOException {
    assertThat(Stream.concat(samples().map(sample -> sample[0]), OF_REQUESTS.stream()))
        .containsExactlyInAnyOrderElementsOf(ENGLISH.keySet());
  }

  @ParameterizedTest
  @MethodSource("samples")
  void itIsWholeInEveryLanguage(String key, String schema, String json) {
    List<Violation> violations =
        sluice
            .compile(Schemas.loader().with(WORDLESS).parse(schema))
            .applyJson(json.getBytes(UTF_8))
            .block()
            .violations();
    assertThat(violations).as(key).isNotEmpty();
    Violation violation = violations.get(0);
    if (key.equals("secret") || key.equals("invalid")) {
      assertThat(violation.message()).isEqualTo(ENGLISH.get(key));
    } else {
      assertThat(violation.message(KEYS)).isEqualTo(key);
      assertThat(violation.code()).isEqualTo(code(key));
    }
    assertThat(violation.parameters().keySet())
        .filteredOn(name -> !Set.of("exclusive", "lookup", "rule").contains(name))
        .containsExactlyInAnyOrderElementsOf(placeholders(ENGLISH.get(key)));
    assertThat(
            Messages.LANGUAGES.stream()
                .map(language -> violation.message(Locale.forLanguageTag(language))))
        .doesNotHaveDuplicates()
        .allSatisfy(message -> assertThat(message).isNotBlank().doesNotContain("{", "|"));
  }

  @Test
  void everyLanguageHasEveryMessageWithItsParameters() {
    assertThat(Messages.LANGUAGES).containsExactly("en", "de", "fr", "es", "pt", "zh");
    for (String language : Messages.LANGUAGES.subList(1, Messages.LANGUAGES.size())) {
      Map<String, String> bundle = Messages.read(language);
      assertThat(bundle.keySet()).as(language).isEqualTo(ENGLISH.keySet());
      ENGLISH.forEach(
          (key, english) ->
              assertThat(placeholders(bundle.get(key)))
                  .as("%s in %s", key, language)
                  .isEqualTo(
                      placeholders(english).stream()
                          .filter(name -> !holdsEnglish(key, name))
                          .toList()));
    }
  }

  /** Codes are frozen, and the manual lists them. */
  @Test
  void theCodesAreThoseOfTheManual() throws IOException {
    String page = Files.readString(Path.of("../../docs/reference/violations.md"));
    String table = page.substring(page.indexOf("## Codes"), page.indexOf("## Messages"));
    assertThat(
            Pattern.compile("(?m)^\\| `(\\w+)`").matcher(table).results().map(row -> row.group(1)))
        .containsExactlyInAnyOrderElementsOf(
            ENGLISH.keySet().stream()
                .map(MessageContractTest::code)
                .filter(code -> !Set.of("secret", "invalid").contains(code))
                .distinct()
                .toList());
  }

  @Test
  void noRuleRefusesWithAKeyThatHasNoMessage() throws IOException {
    String codes =
        ENGLISH.keySet().stream().map(MessageContractTest::code).distinct().collect(joining("|"));
    Pattern key =
        Pattern.compile(
            "(?<=(?:Rejection|Failure)\\.of\\(\")[a-z_.]+(?=\"\\))|(?<=\")(?:"
                + codes
                + ")\\.[a-z_.]*[a-z](?=\")");
    List<String> used = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("../../core/src/main/java/dev/sluice/internal"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        key.matcher(Files.readString(file)).results().forEach(found -> used.add(found.group()));
      }
    }
    assertThat(used).hasSizeGreaterThan(50).isSubsetOf(ENGLISH.keySet());
  }

  /** Translations leave such a parameter out. */
  private static boolean holdsEnglish(String key, String parameter) {
    return parameter.equals("reason") || (key.equals("reference") && parameter.equals("reference"));
  }

  private static String code(String key) {
    return key.replaceFirst("\\..*", "");
  }

  private static List<String> placeholders(String template) {
    return PLACEHOLDER
        .matcher(template)
        .results()
        .map(found -> found.group(1))
        .distinct()
        .sorted()
        .toList();
  }
}
