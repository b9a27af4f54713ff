package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sluice.Check;
import dev.sluice.FoundIn;
import dev.sluice.Schemas;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** Lookups and rules on classes that are judged as objects. */
class ObjectLookupsTest {
  private final List<Set<Long>> queries = new ArrayList<>();
  private final List<Object> ruled = new ArrayList<>();
  private final Sluice sluice =
      Sluice.builder()
          .lookup(
              "ids",
              Long.class,
              ids -> {
                queries.add(Set.copyOf(ids));
                return Flux.fromIterable(ids).filter(id -> id < 100);
              })
          .rule("seen", ruled::add)
          .build();

  @Check("seen")
  static final class Adding {
    public List<@FoundIn("ids") Long> ids = new ArrayList<>();
    public List<Part> parts;

    @FoundIn("ids")
    public Long initial = 500L;

    public Integer size;

    public void setId(long id) {
      ids.add(id);
    }
  }

  static class Part {
    @JsonCreator
    static Part of(@JsonProperty("owner") long owner) {
      return new Owned(owner);
    }
  }

  static final class Owned extends Part {
    @FoundIn("ids")
    final long owner;

    Owned(long owner) {
      this.owner = owner;
    }
  }

  private List<String> faults(Class<?> type, String json) {
    return sluice
        .compile(Schemas.of(type))
        .applyJson(json.replace('\'', '"').getBytes(UTF_8))
        .block()
        .violations()
        .stream()
        .map(each -> each.path() + " " + each.code())
        .toList();
  }

  @Test
  void theKeysOfAllObjectsAreOneQueryAndAllViolationsOneAnswer() {
    assertThat(
            faults(
                Adding.class,
                "{'ids': [1, 101], 'parts': [{'owner': 2}, {'owner': 102}], 'size': 'x'}"))
        .containsExactlyInAnyOrder("/ids/1 not_found", "/parts/1/owner not_found", "/size type");
    assertThat(queries).containsExactly(Set.of(1L, 101L, 2L, 102L));
    assertThat(ruled).isEmpty();
  }

  @Test
  void noKeyGoesRoundALookup() {
    assertThat(faults(Adding.class, "{'id': 101}")).containsExactly("/ids not_found");
    assertThat(faults(Adding.class, "{'id': 1}")).isEmpty();
    assertThat(ruled).containsExactly(Map.of("id", 1L));
  }

  @Test
  void aSubclassCanAskWhereItsParentAsksNothing() {
    assertThat(faults(Part.class, "{'owner': 102}")).containsExactly("/owner not_found");
  }

  @Test
  void theEventsOfAStreamShareTheirQueries() {
    List<Object> rejects = new ArrayList<>();

    Long valid =
        Flux.range(0, 200)
            .map(owner -> Map.of("owner", owner))
            .transform(sluice.compile(Schemas.of(Part.class)).validValues(rejects::add))
            .count()
            .block();

    assertThat(valid).isEqualTo(100);
    assertThat(rejects).hasSize(100);
    assertThat(queries).hasSizeLessThan(4);
  }
}
