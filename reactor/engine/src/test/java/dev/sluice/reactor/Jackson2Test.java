package dev.sluice.reactor;

import static dev.sluice.Schemas.any;
import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.ref;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.Limit;
import dev.sluice.Result;
import dev.sluice.Violation;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import tools.jackson.databind.json.JsonMapper;

class Jackson2Test {
  private static final ObjectMapper OLD = new ObjectMapper();
  private static final Validator ANY = Sluice.create().compile(any());

  record Room(int beds) {}

  record Event(JsonNode payload) {}

  @Test
  void readsANodeAsOneOfJackson3() throws IOException {
    String json = "{\"a\":[1,2.5,12345678901234567890,true,null,\"x\",{}],\"b\":{\"c\":[]}}";

    assertThat(ANY.apply(OLD.readTree(json)).block().value())
        .isEqualTo(ANY.apply(JsonMapper.shared().readTree(json)).block().value());
    assertThat(ANY.apply(OLD.missingNode()).block().isValid()).isFalse();
  }

  @Test
  void readsANodeInARecordAndWhatANodeWraps() {
    JsonNode node =
        OLD.createObjectNode()
            .put("price", new BigDecimal("10.50"))
            .put("bytes", new byte[] {1})
            .putPOJO("room", new Room(2));

    assertThat(ANY.apply(new Event(node)).block().value())
        .hasToString("{payload={price=10.50, bytes=AQ==, room={beds=2}}}");
  }

  @Test
  void bindsWhatANodeHolds() throws IOException {
    Validator room = Sluice.create().compile(object().key("beds", integer()));

    assertThat(room.apply(OLD.readTree("{\"beds\":2}")).block().as(Room.class))
        .isEqualTo(new Room(2));
  }

  @Test
  void readsAContextValueAndTheAnswerOfASource() throws IOException {
    JsonNode room = OLD.readTree("{\"beds\":2}");
    Validator validator =
        Sluice.builder()
            .source("rooms", address -> Mono.just(room))
            .build()
            .compile(
                object()
                    .key("a", integer().max(ref("context://room/beds")))
                    .key("b", integer().max(ref("rooms://7#beds"))));

    Result result = validator.apply(Map.of("a", 3, "b", 3), Map.of("room", room)).block();

    assertThat(result.violations())
        .map(Violation::message)
        .isEqualTo(List.of("must be at most 2", "must be at most 2"));
  }

  @Test
  void countsEachLevelOnce() throws IOException {
    Validator shallow = Sluice.builder().limit(Limit.NESTING, 3).build().compile(any());

    assertThat(shallow.apply(OLD.readTree("[[[1]]]")).block().isValid()).isTrue();
    assertThat(shallow.apply(OLD.readTree("[[[[1]]]]")).block().isValid()).isFalse();
  }
}
