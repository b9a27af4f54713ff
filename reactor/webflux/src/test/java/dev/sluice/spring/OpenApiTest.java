package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.core.util.Json;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class OpenApiTest {
  private static final String JSON_SCHEMA = "/requestBody/content/application~1json/schema";
  private static JsonNode v31;
  private static JsonNode v30;
  private static JsonNode group;

  @BeforeAll
  static void fetch() {
    try (App app = start()) {
      v31 = app.get("/v3/api-docs").json();
      group = app.get("/v3/api-docs/trees").json();
    }
    try (App app = start("--springdoc.api-docs.version=openapi_3_0")) {
      v30 = app.get("/v3/api-docs").json();
    }
  }

  @Test
  void everyDocumentIsValidAndItsReferencesLeadSomewhere() {
    assertThat(v31.get("openapi").asString()).startsWith("3.1");
    assertThat(v30.get("openapi").asString()).startsWith("3.0");
    for (JsonNode document : List.of(v31, v30, group)) {
      // The manual's PATCH leaves its path variable unread.
      assertThat(new OpenAPIV3Parser().readContents(document.toString()).getMessages())
          .allMatch(message -> message.contains("path parameter id"));
      assertThat(document.findValuesAsString("$ref"))
          .isNotEmpty()
          .noneMatch(ref -> document.at(ref.substring(1)).isMissingNode());
      assertThat(document.toString()).doesNotContain("x-sluiced");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          /members       | post  | {'application/json': #MemberInput}
          /members/{id}  | patch | {'application/json': #MemberPatch}
          /either        | put   | {'application/json': #MemberInput}
          /either        | patch | {'application/json': #MemberPatch}
          /never         | patch | {'application/merge-patch+json': #MemberInput}
          /members/form  | post  | {'application/x-www-form-urlencoded': #MemberInput, 'multipart/form-data': #MemberInput}
          /members/all   | post  | {'application/json': {'type': 'array', 'items': #MemberInput, 'maxItems': 100000}, 'application/x-ndjson': #MemberInput}
          /members/until | post  | {'application/json': {'type': 'array', 'items': #MemberInput}, 'application/x-ndjson': #MemberInput}
          /members/each  | post  | {'application/json': {'type': 'array', 'items': #MemberInput}, 'application/x-ndjson': #MemberInput}
          /lines         | post  | {'application/x-ndjson': #MemberInput}
          /shared        | post  | {'application/json': {'anyOf': [#MemberInput, #SeatInput]}}
          /own           | post  | {'application/json': #Member}
          /photos        | post  | {'multipart/form-data': {'allOf': [#MemberInput, {'type': 'object', 'properties': {'photo': {'type': 'string', 'format': 'binary'}}, 'required': ['photo']}]}}
          """)
  void showsTheBodyByMediaTypeAndNothingInTheQuery(String path, String method, String expected) {
    for (JsonNode document : List.of(v31, v30)) {
      JsonNode operation = document.get("paths").get(path).get(method);
      var schemas = JsonMapper.shared().createObjectNode();
      operation
          .at("/requestBody/content")
          .forEachEntry((type, entry) -> schemas.set(type, entry.get("schema")));

      assertIs(schemas, expected);
      assertThat(operation.at("/requestBody/required").asBoolean()).isTrue();
      assertThat(operation.findValuesAsString("in")).doesNotContain("query");
      assertThat(operation.get("responses").propertyNames())
          .containsExactly("200", "400", "413", "415", "503");
    }
  }

  @Test
  void showsConstraintsAndThePartialForm() {
    String keys =
        """
        'type': 'object', 'additionalProperties': false, 'properties': {
          'name': {'type': 'string', 'minLength': 1}, 'email': {'type': 'string', 'format': 'email'},
        """;
    String rest = ", 'minimum': 18, 'default': 18}}, 'required': ['email', 'name']}";

    assertIs(schema(v31, "MemberInput"), "{" + keys + "'age': {'type': ['integer', 'null']" + rest);
    assertIs(
        schema(v30, "MemberInput"),
        "{" + keys + "'age': {'type': 'integer', 'nullable': true" + rest);
    assertIs(
        schema(v31, "MemberPatch"), "{" + keys + "'age': {'type': 'integer', 'minimum': 18}}}");
  }

  @Test
  void showsEachKeyOfAQuery() {
    assertIs(
        v31.at("/paths/~1filter/get/parameters"),
        """
        [{'name': 'page', 'in': 'query', 'required': false, 'description': 'From 1',
          'schema': {'type': 'integer', 'exclusiveMinimum': 0}},
         {'name': 'token', 'in': 'query', 'required': true, 'schema': {'type': 'string'}},
         {'name': 'code', 'in': 'query', 'required': false, 'schema': #FilterInput.code},
         {'name': 'sort', 'in': 'query', 'required': true, 'description': 'The order',
          'schema': {'type': 'string', 'description': 'The order', 'enum': ['up', 'down']}}]
        """);
    assertIs(
        v31.at("/paths/~1labels/get/parameters"),
        """
        [{'name': 'query', 'in': 'query', 'style': 'form', 'explode': true,
          'schema': {'type': 'object', 'additionalProperties': {'type': 'string'}}}]
        """);
    assertThat(v31.at("/paths/~1filter/get").has("requestBody")).isFalse();
  }

  @Test
  void makesComponentsOfDefinitionsAndTakesNoNameFromAClass() {
    assertIs(v31.at("/paths/~1trees/post" + JSON_SCHEMA), "#TreeInput2");
    assertThat(schema(v31, "TreeInput").get("properties").propertyNames()).containsExactly("size");
    assertIs(
        schema(group, "TreeInput.node").get("properties"),
        """
        {'next': {'anyOf': [#TreeInput.node, {'type': 'null'}]},
         'pair': {'type': 'array', 'minItems': 2, 'prefixItems': [#TreeInput.label, {'type': 'integer'}]}}
        """);
  }

  @Test
  void keepsWhatAnnotationsSay() {
    JsonNode invite = v31.at("/paths/~1invitations/post");

    assertThat(invite.findValuesAsString("description"))
        .contains("Whom to invite", "Invited", "Not a possible member");
    assertIs(
        invite.at("/responses/400/content/application~1problem+json/schema"), "#SluiceProblem");
    assertThat(
            schema(v31, "SluiceProblem").at("/properties/errors/items/properties").propertyNames())
        .containsExactly("pointer", "code", "detail");
    for (String place : List.of("parameter", "method")) {
      JsonNode operation = v31.at("/paths/~1example~1" + place + "/post");
      assertIs(operation.at(JSON_SCHEMA), "#MemberInput");
      assertThat(operation.findValue("examples").propertyNames()).containsExactly("Al");
    }
    assertThat(v31.at("/paths/~1hidden/post").has("requestBody")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'exclusiveMinimum': 0, 'maximum': 2, 'exclusiveMaximum': 3} | {'minimum': 0, 'exclusiveMinimum': true, 'maximum': 2}
          {'type': 'string', 'format': 'date', 'default': '2024-05-10'} | {'type': 'string', 'format': 'date', 'default': '2024-05-10'}
          {'type': ['string', 'null'], 'enum': ['a', null]}            | {'type': 'string', 'nullable': true, 'enum': ['a', null]}
          {'type': ['string', 'array']}                                | {'anyOf': [{'type': 'string'}, {'type': 'array', 'items': {}}]}
          {'anyOf': [#A, {'type': 'null'}]}                            | {'anyOf': [#A, {'type': 'object', 'nullable': true, 'enum': [null]}]}
          {'$ref': '#/components/schemas/A', 'title': 'B'}             | {'allOf': [#A], 'title': 'B'}
          {'const': 1}                                                 | {'enum': [1]}
          {'properties': {'a': false}}                                 | {'properties': {'a': {'not': {}}}}
          {'type': 'array', 'prefixItems': [#A], 'items': #B}          | {'type': 'array', 'items': {}}
          {'patternProperties': {'a': #A}, 'additionalProperties': false} | {}
          {'not': {'patternProperties': {'a': false}}}                 | {}
          {'oneOf': [#A, #B]}                                          | {'anyOf': [#A, #B]}
          {'if': {'required': ['a']}, 'then': #A}                      | {'anyOf': [{'allOf': [{'required': ['a']}, #A]}, {'allOf': [{'not': {'required': ['a']}}, {}]}]}
          """)
  void refusesNoMoreInTheFormOf30(String schema, String expected) throws Exception {
    Object plain = JsonMapper.shared().treeToValue(json(schema), Object.class);
    String written = Json.mapper().writeValueAsString(OpenApi30.convert(plain));

    assertIs(JsonMapper.shared().readTree(written), expected);
  }

  private static App start(String... flags) {
    return App.start(
        List.of(Members.class, Documented.class),
        StringUtils.addStringToArray(flags, "--springdoc.api-docs.enabled=true"));
  }

  private static JsonNode schema(JsonNode document, String name) {
    return document.at("/components/schemas/" + name);
  }

  private static void assertIs(JsonNode actual, String expected) {
    assertThat((Object) actual).isEqualTo(json(expected));
  }

  /** Reads JSON with single quotes, and with #Name for a reference to a component. */
  private static JsonNode json(String text) {
    return JsonMapper.shared()
        .readTree(
            text.replaceAll("#(\\w[\\w.]*)", "{'\\$ref': '#/components/schemas/$1'}")
                .replace('\'', '"'));
  }
}
