package dev.sluice.examples.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.parser.OpenAPIV3Parser;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ApiDocsTest {
  @ParameterizedTest
  @ValueSource(strings = {"openapi_3_1", "openapi_3_0"})
  void describeWhatTheRoutesTakeAndAnswer(String version) throws IOException {
    String text;
    JsonNode refusal;
    try (var service = Service.start(List.of(), "--springdoc.api-docs.version=" + version);
        var connection = new Connection(service.port())) {
      text = connection.exchange("GET /v3/api-docs HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n").body();
      refusal = JsonMapper.shared().readTree(service.post("/orders", Service.JSON, "{}").body());
    }
    JsonNode api = JsonMapper.shared().readTree(text);

    assertThat(new OpenAPIV3Parser().readContents(text).getMessages()).isEmpty();
    assertThat(api.findValuesAsString("$ref"))
        .noneMatch(ref -> api.at(ref.substring(1)).isMissingNode());
    assertThat(api.findValuesAsString("in")).doesNotContain("query");

    JsonNode place = api.at("/paths/~1orders/post");
    JsonNode order = target(api, place.at("/requestBody/content/application~1json/schema"));
    JsonNode item = target(api, order.at("/properties/items/items"));
    assertThat(order.get("properties").propertyNames())
        .containsAll(JsonMapper.shared().readTree(Service.sample("good")).propertyNames());
    assertThat(order.get("required").toString()).contains("customer").doesNotContain("note");
    assertThat(order.at("/properties/currency/enum")).hasToString("[\"EUR\",\"USD\",\"GBP\"]");
    assertThat(item.at("/properties/quantity/maximum").asInt()).isEqualTo(1000);

    JsonNode refund =
        target(api, api.at("/paths/~1refunds/post/requestBody/content/application~1json/schema"));
    assertThat(refund.get("required")).hasToString("[\"amount\",\"customer\",\"reason\"]");
    assertThat(refund.at("/properties/reason/maxLength").asInt()).isEqualTo(200);

    JsonNode bulk = api.at("/paths/~1orders~1bulk/post/requestBody/content");
    assertThat(target(api, bulk.at("/application~1x-ndjson/schema"))).isSameAs(order);
    assertThat(target(api, bulk.at("/application~1json/schema/items"))).isSameAs(order);

    JsonNode problem =
        target(api, place.at("/responses/400/content/application~1problem+json/schema"));
    assertThat(place.get("responses").propertyNames()).contains("201", "413", "415", "503");
    assertThat(problem.get("properties").propertyNames())
        .containsExactlyElementsOf(refusal.propertyNames());
    assertThat(problem.at("/properties/errors/items/properties").propertyNames())
        .containsExactlyElementsOf(refusal.at("/errors/0").propertyNames());
  }

  private static JsonNode target(JsonNode api, JsonNode reference) {
    return api.at(reference.get("$ref").asString().substring(1));
  }
}
