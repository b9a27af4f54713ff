package dev.sluice.reactor;

import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.string;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.Schemas;
import io.r2dbc.h2.CloseableConnectionFactory;
import io.r2dbc.h2.H2ConnectionFactory;
import io.r2dbc.spi.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Lookups against columns that do not compare texts exactly. */
class KeyComparisonTest {
  private static CloseableConnectionFactory database;

  private final List<Set<String>> queries = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void fill() {
    database = H2ConnectionFactory.inMemory("keys");
    sql(
            "create table names(anycase varchar_ignorecase, padded char(8), exact varchar) as select 'Alice', 'Alice', 'Alice'",
            Set.of())
        .blockLast();
  }

  @AfterAll
  static void close() {
    Mono.from(database.close()).block();
  }

  private static Flux<String> sql(String text, Set<String> keys) {
    return Flux.usingWhen(
        database.create(),
        connection -> {
          var statement = connection.createStatement(text);
          List<String> all = List.copyOf(keys);
          IntStream.range(0, all.size()).forEach(index -> statement.bind(index, all.get(index)));
          return Flux.from(statement.execute())
              .flatMap(result -> result.map(row -> row.get(0, String.class)));
        },
        Connection::close);
  }

  private Sluice.Builder sluice(String column) {
    return Sluice.builder()
        .loader(
            "names",
            String.class,
            keys -> {
              queries.add(keys);
              return sql(
                  "select %1$s from names where %1$s in (%2$s)"
                      .formatted(column, String.join(",", Collections.nCopies(keys.size(), "?"))),
                  keys);
            },
            name -> name);
  }

  private static List<String> taken(Sluice.Builder sluice, String... names) {
    return sluice
        .build()
        .compile(array().item(string().absentFrom("names")))
        .apply(List.of(names))
        .block()
        .violations()
        .stream()
        .map(violation -> names[Integer.parseInt(violation.path().substring(1))])
        .toList();
  }

  @Test
  void aNameIsTakenIfTheColumnSaysSo() {
    assertThat(taken(sluice("anycase"), "alice")).containsExactly("alice");
    assertThat(queries).hasSize(1);
    assertThat(taken(sluice("anycase"), "bob", "alice", "Alice", "ALICE", "Alíce"))
        .containsExactly("alice", "Alice", "ALICE");
    assertThat(taken(sluice("padded"), "bob", "Alice", "alice")).containsExactly("Alice");
    assertThat(taken(sluice("exact"), "bob", "alice", "Alice", "Alice ")).containsExactly("Alice");
  }

  @ParameterizedTest
  @CsvSource({"ad\u200bmin, admin", "ad\u00admin, admin", "アイ, あい"})
  void aCollationMayAlsoSkipInvisibleCharactersAndJoinKana(String asked, String stored) {
    assertThat(taken(Sluice.builder().lookup("names", keys -> Flux.just(stored)), asked))
        .containsExactly(asked);
  }

  @Test
  void aKeyInDoubtIsAskedForAlone() {
    Result result =
        sluice("anycase")
            .build()
            .compile(
                object()
                    .key("a", string().loadFrom("names"))
                    .key("b", string().absentFrom("names")))
            .apply(Map.of("a", "alice", "b", "bob"))
            .block();

    assertThat(result.value()).isEqualTo(Map.of("a", "Alice", "b", "bob"));
    assertThat(queries).containsExactly(Set.of("alice", "bob"), Set.of("alice"));
  }

  @Test
  void aDeclaredComparisonTakesNoFurtherCall() {
    var sluice =
        sluice("anycase")
            .policy("names", SourcePolicy.defaults().compareKeys(KeyComparison.IGNORE_CASE));

    assertThat(taken(sluice, "bob", "alice", "ALICE", "Alíce")).containsExactly("alice", "ALICE");
    assertThat(queries).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"Jose, José", "strasse, STRAßE", "Soren, Søren", "AB, 'AB  '"})
  void accentsAndPaddingCountToo(String asked, String stored) {
    assertThat(
            taken(
                Sluice.builder()
                    .lookup(
                        "names", keys -> keys.contains(asked) ? Flux.just(stored) : Flux.empty()),
                "other",
                asked))
        .containsExactly(asked);
  }

  @Test
  void whatCannotBeSettledIsAnOutageThatNamesTheSetting() {
    var wholeList = Sluice.builder().lookup("names", keys -> Flux.just("Alice", "Bob"));
    String[] manySpellings =
        IntStream.range(1, 30)
            .mapToObj(spaces -> "Alice" + " ".repeat(spaces + 3))
            .toArray(String[]::new);

    assertThatThrownBy(() -> taken(wholeList, "alice"))
        .isInstanceOf(CouldNotCheckException.class)
        .hasMessageContaining("compareKeys");
    assertThatThrownBy(() -> taken(sluice("padded"), manySpellings))
        .hasMessageContaining("compareKeys");
    assertThat(
            taken(
                wholeList.policy(SourcePolicy.defaults().compareKeys(KeyComparison.EXACT)),
                "alice",
                "Bob"))
        .containsExactly("Bob");
  }

  @Test
  void aDoubtDoesNotPassANegation() {
    Validator validator = colours("nothing").compile(Schemas.not(string().foundIn("colours")));

    assertThat(verdicts(validator, "Red", "blue")).containsExactly("outage", "valid");
  }

  private Sluice colours(String sharing) {
    SourcePolicy policy = SourcePolicy.defaults().shareBatches(sharing.equals("batches"));
    return Sluice.builder()
        .loader(
            "colours",
            String.class,
            keys -> {
              queries.add(keys);
              return Flux.just("red", "green").map(name -> Map.of("name", name));
            },
            row -> row.get("name"))
        .policy(sharing.equals("cache") ? policy.cache(Duration.ofHours(1), 100) : policy)
        .build();
  }

  private static List<String> verdicts(Validator validator, Object... events) {
    List<String> verdicts = new ArrayList<>();
    Flux.just(events)
        .transform(
            validator
                .onOutage(OutagePolicy.setAside((event, outage) -> verdicts.add("outage")))
                .results())
        .doOnNext(
            result -> verdicts.add(result.isValid() ? "valid" : result.violations().get(0).code()))
        .blockLast();
    return verdicts;
  }

  @ParameterizedTest
  @CsvSource({"nothing", "batches", "cache"})
  void anotherSpellingIsNotFoundInAFixedList(String sharing) {
    Sluice sluice = colours(sharing);
    for (var schema : List.of(string().foundIn("colours"), string().loadFrom("colours"))) {
      Validator validator = sluice.compile(schema);

      assertThat(verdicts(validator, "Red")).containsExactly("not_found");
      assertThat(verdicts(validator, "Red", "Green")).containsExactly("not_found", "not_found");
      assertThat(verdicts(validator, "red", "Red", "blue", "green"))
          .containsExactly("valid", "not_found", "not_found", "valid");
    }
  }

  @ParameterizedTest
  @CsvSource({"nothing", "batches", "cache"})
  void aDoubtIsAnOutageForAbsenceAlone(String sharing) {
    Sluice sluice = colours(sharing);
    var absent = string().absentFrom("colours");
    Validator both =
        sluice.compile(object().key("old", string().foundIn("colours")).key("new", absent));

    assertThat(
            verdicts(
                both,
                Map.of("old", "Red", "new", "blue"),
                Map.of("old", "Red", "new", "Red"),
                Map.of("old", "red", "new", "blue")))
        .containsExactly("not_found", "outage", "valid");
    for (var schema : List.of(absent, absent.ownRow("name", "red"))) {
      assertThat(verdicts(sluice.compile(schema), "blue", "Red", "green"))
          .containsExactly("valid", "outage", "already_exists");
    }
  }

  @Test
  void manySpellingsTakeFewCallsOfAFixedList() {
    Object[] spellings =
        IntStream.range(0, 100)
            .mapToObj(i -> (i % 2 == 0 ? "Red" : "Green") + " ".repeat(i))
            .toArray();
    Validator validator = colours("nothing").compile(array().item(string().foundIn("colours")));

    assertThat(validator.apply(List.of(spellings)).block().violations()).hasSize(100);
    assertThat(queries).hasSize(2);
  }

  @Test
  void severalKeysAreFoundInAColumnThatIgnoresCase() {
    Validator validator =
        Sluice.builder()
            .lookup(
                "names",
                String.class,
                keys -> Flux.fromIterable(keys).map(key -> key.toLowerCase(Locale.ROOT)))
            .build()
            .compile(string().foundIn("names"));

    assertThat(verdicts(validator, "Ada", "Bo", "BO")).containsExactly("valid", "valid", "valid");
  }

  @Test
  void aDoubtIsNotCached() {
    List<String> names = new ArrayList<>(List.of("red", "green"));
    Validator validator =
        Sluice.builder()
            .lookup("names", keys -> Flux.fromIterable(names))
            .policy(SourcePolicy.defaults().cache(Duration.ofHours(1), 100))
            .build()
            .compile(string().foundIn("names"));

    assertThat(verdicts(validator, "Red")).containsExactly("not_found");
    names.add("Red");
    assertThat(verdicts(validator, "Red")).containsExactly("valid");
  }
}
