package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Dialect;
import dev.sluice.JsonSchemaOptions;
import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class ContractLookupsTest {
  private final List<Set<Long>> calls = new CopyOnWriteArrayList<>();

  private Mono<Result> check(String schema, String json) {
    return Sluice.builder()
        .lookup(
            "ids",
            Long.class,
            ids -> {
              calls.add(Set.copyOf(ids));
              return ids.contains(13L)
                  ? Flux.error(new IOException())
                  : Flux.fromIterable(ids)
                      .filter(id -> id < 10)
                      .delaySubscription(Duration.ofMillis(1));
            })
        .build()
        .compile(
            Schemas.loader()
                .with(JsonSchemaOptions.defaults().dialect(Dialect.DRAFT_2020_12))
                .parse(schema.replace("ID", "{type: integer, x-sluice: {foundIn: ids}}")))
        .applyJson(json.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "items: ID",
        "items: {anyOf: [{type: string}, ID]}",
        "items: {oneOf: [ID, {type: string}]}",
        "items: {allOf: [{minimum: 0}, ID]}",
        "items: {if: ID, else: false}",
        "unevaluatedItems: ID",
        "{contains: ID, unevaluatedItems: false}"
      })
  void keysGoInOneCallWhereverTheyStand(String schema) {
    assertThat(check(schema, "[1, 20, 2]").block().violations())
        .map(Violation::path)
        .containsExactly("/1");
    assertThat(calls).containsExactly(Set.of(1L, 2L, 20L));
  }

  @Test
  void aWholeNumberWithAFractionIsLookedUp() {
    assertThat(check("ID", "1234567890123456789.0").block().isValid()).isFalse();
    assertThat(calls).containsExactly(Set.of(1234567890123456789L));
  }

  @ParameterizedTest
  @ValueSource(strings = {"not: ID", "anyOf: [ID, false]", "oneOf: [ID, true]", "if: ID"})
  void anOutageIsNoVerdict(String schema) {
    assertThatThrownBy(check(schema, "13")::block).isInstanceOf(CouldNotCheckException.class);
  }
}
