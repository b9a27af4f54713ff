package dev.sluice.internal.jsonschema;

import static dev.sluice.internal.jsonschema.Contracts.LATEST;
import static dev.sluice.internal.jsonschema.Contracts.outcome;
import static dev.sluice.internal.jsonschema.Contracts.parse;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.net.httpserver.HttpServer;
import dev.sluice.JsonSchemaOptions;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonSchemaLoadingTest {
  private static final String DRAFT_7 = "$schema: 'http://json-schema.org/draft-07/schema#'\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          type: strng ¦ did you mean "string"
          type: [string, null] ¦ put null in quotes
          minLength: -1 ¦ minLength must be a whole number that is not negative
          required: true ¦ required must be a list of texts
          exclusiveMinimum: true ¦ must be a number in draft 7
          properties: {a: 1} ¦ must be a schema
          multipleOf: 0 ¦ must be above 0
          pattern: '(' ¦ the pattern is not usable
          pattern: '\\Aa\\z' ¦ the pattern is not usable
          $ref: '#/definitions/none' ¦ leads nowhere
          $ref: other.json ¦ there is no such file
          $ref: 'http://127.0.0.1:9/a.json' ¦ map its URI to a folder, or allow its host
          allOf: [{$ref: '#'}] ¦ circular
          x-sluice: {foundin: customers, type: string} ¦ did you mean "foundIn"
          x-sluice: {min: 1} ¦ need one type
          x-sluice: {nullable: true} ¦ cannot have nullable
          x-sluice: {rename: {a: b}} ¦ cannot have rename
          """)
  void aMistakeHasItsFileAndLine(String line, String message) throws IOException {
    Path file = file("wrong.yaml", DRAFT_7 + line);
    assertThat(
            catchThrowableOfType(SchemaException.class, () -> Schemas.load(file))
                .mistakes()
                .get(0)
                .toString())
        .startsWith(file + ":")
        .contains(message)
        .matches(".*yaml:[12]: .*");
  }

  @Test
  void saysHowToReadADocumentWithoutADraft() {
    assertThatThrownBy(() -> Schemas.parse("{type: object, properties: {}}"))
        .hasMessageContainingAll("$schema", "JsonSchemaOptions.dialect");
    assertThatThrownBy(() -> Schemas.parse("$schema: 'http://json-schema.org/draft-03/schema#'"))
        .hasMessageContaining("is none of the drafts");
    assertThatThrownBy(() -> parse(LATEST, "{type: object, keys: {}}"))
        .hasMessageContaining("looks like a schema of Sluice's");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          prefixItems: [] ¦ "prefixItems", which is not in force in draft 7
          nullable: true ¦ "nullable", which is not in force
          maxlength: 3 ¦ did you mean "maxLength"
          foundIn: customers ¦ counts only inside x-sluice
          format: e-mail ¦ did you mean "email"
          items: {$ref: '#', minimum: 1} ¦ beside $ref
          """)
  void warnsOfACheckThatDoesNothing(String line, String warning) {
    assertThat(Schemas.loader().warnings(parse(LATEST.assertFormats(true), DRAFT_7 + line)))
        .singleElement()
        .asString()
        .startsWith("line 2")
        .contains(warning);
  }

  @Test
  void refusesADefaultOnlyIfItIsToBeFilledIn() {
    String schema = "properties: {a: {type: string, default: 1}}";
    assertThat(outcome(parse(LATEST, schema), "{}")).isEqualTo("{}");
    assertThatThrownBy(() -> parse(LATEST.fillDefaults(true), schema))
        .hasMessageContaining("the default is invalid");
  }

  @Test
  void findsFilesBesideItWhateverItsIdSays() throws IOException {
    file("common/odd name.json", "{\"definitions\": {\"a<b>\": {\"type\": \"integer\"}}}");
    file("v1/name.json", "{\"$id\": \"https://example.com/v1/name\", \"type\": \"string\"}");
    String properties =
        "properties: {a: {$ref: '../common/odd name.json#/definitions/a<b>'}, b: {$ref: name}}";
    for (String id : List.of("", "$id: https://example.com/v1/root\n")) {
      Path root = file("v1/root.yaml", DRAFT_7 + id + properties);
      assertThat(outcome(Schemas.load(root), "{a: x, b: 1}")).isEqualTo("/a:type /b:type");
      assertThat(outcome(Schemas.loader().load(root.toUri().toURL()), "{a: x, b: 1}"))
          .isEqualTo("/a:type /b:type");
    }
  }

  @Test
  void aSchemaOfOursCanIncludeOne() throws IOException {
    file("name.yaml", DRAFT_7 + "type: string");
    assertThat(
            outcome(
                Schemas.load(file("ours.yaml", "{type: object, keys: {a: {include: name.yaml}}}")),
                "{a: 1}"))
        .isEqualTo("/a:type");
  }

  @Test
  void fetchesOnlyFromAllowedHostsAndNeverOnToAFile() throws IOException {
    Path secret = file("secret.json", "{}");
    List<String> asked = new CopyOnWriteArrayList<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    String host = "127.0.0.1:" + server.getAddress().getPort();
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          asked.add(path);
          byte[] body =
              (path.equals("/local")
                      ? "{\"$ref\": \"" + secret.toUri() + "\"}"
                      : "{\"type\": \"string\"}")
                  .getBytes(UTF_8);
          exchange
              .getResponseHeaders()
              .add(
                  "Location",
                  path.equals("/moved")
                      ? "text"
                      : "http://localhost:" + server.getAddress().getPort() + "/text");
          exchange.sendResponseHeaders(
              path.equals("/moved") || path.equals("/away") ? 302 : 200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    try {
      assertThatThrownBy(() -> parse(LATEST, "$ref: 'http://" + host + "/text'"))
          .isInstanceOf(SchemaException.class);
      assertThat(asked).isEmpty();
      JsonSchemaOptions allowed = LATEST.allowHosts(host);
      assertThat(outcome(parse(allowed, "$ref: 'http://" + host + "/moved'"), "1"))
          .isEqualTo(":type");
      assertThatThrownBy(() -> parse(allowed, "$ref: 'http://" + host + "/away'"))
          .hasMessageContaining("not allowed");
      assertThatThrownBy(() -> parse(allowed, "$ref: 'http://" + host + "/local'"))
          .hasMessageContaining("map its URI");
      assertThat(asked).containsExactly("/moved", "/text", "/away", "/local");
    } finally {
      server.stop(0);
    }
  }
}
