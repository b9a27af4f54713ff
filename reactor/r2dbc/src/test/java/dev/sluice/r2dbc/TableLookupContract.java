package dev.sluice.r2dbc;

import static dev.sluice.Schemas.any;
import static dev.sluice.Schemas.array;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.reactor.Sluice;
import io.r2dbc.spi.Connection;
import io.r2dbc.spi.ConnectionFactory;
import io.r2dbc.spi.ConnectionFactoryMetadata;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** What holds on every database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class TableLookupContract {
  private static final String TOKEN = "123e4567-e89b-12d3-a456-426614174000";

  ConnectionFactory connections;

  /** Returns the plan that the database has for a query with one parameter. */
  abstract String plan(String sql, String[] keys);

  void createTables(String caseless, String numbers) {
    execute(
        "create table \"user\" (id int primary key, code char(4), name varchar(5), mail "
            + caseless
            + ", token uuid, price numeric(6, 2), active boolean, \"Odd \"\"name\" int)");
    execute(
        "insert into \"user\" values (1, 'ab', 'Alice', 'Alice@example.com', '"
            + TOKEN
            + "', 1.50, true, 5), (2, 'abcd', '?', null, null, 7, false, null), (3, null, '7', null, null, null, null, null)");
    execute(
        "create table large (id int primary key, code char(12) unique, mail "
            + caseless
            + " unique)");
    execute("insert into large select n, 'c' || n, 'M' || n from " + numbers);
    execute("analyze");
  }

  void execute(String sql) {
    Flux.usingWhen(
            connections.create(),
            connection ->
                Flux.from(connection.createStatement(sql).execute())
                    .flatMap(result -> result.getRowsUpdated()),
            Connection::close)
        .blockLast();
  }

  /** Returns the keys that are found, having made sure that all others are absent. */
  List<Object> found(TableLookup lookup, Object... keys) {
    Sluice sluice = lookup.addTo(Sluice.builder(), "it").build();
    List<String> missing =
        paths(sluice.compile(array().item(any().foundIn("it"))).apply(List.of(keys)).block());
    List<String> taken =
        paths(sluice.compile(array().item(any().absentFrom("it"))).apply(List.of(keys)).block());
    assertThat(Stream.concat(missing.stream(), taken.stream()))
        .hasSize(keys.length)
        .doesNotHaveDuplicates();
    return taken.stream().map(path -> keys[Integer.parseInt(path.substring(1))]).toList();
  }

  private static List<String> paths(Result result) {
    return result.violations().stream().map(Violation::path).toList();
  }

  TableLookup user(String column) {
    return TableLookup.of(connections, "user", column);
  }

  @Test
  void numbersCompareByValueAndOthersAreNotThere() {
    assertThat(
            found(
                user("id"),
                1,
                "2",
                3.0,
                1.5,
                4_294_967_297L,
                new BigInteger("18446744073709551617"),
                1e300,
                "x",
                "",
                true,
                List.of(1)))
        .containsExactly(1, "2", 3.0);
    assertThat(found(user("price"), 1.5, "1.500", 1.504, 7, 1e300, 1e-300))
        .containsExactly(1.5, "1.500", 7);
    assertThat(found(user("Odd \"name"), 5, 6)).containsExactly(5);
  }

  @Test
  void theDatabaseComparesTextsAndNoneIsCut() {
    assertThat(
            found(
                user("name"),
                "Alice",
                "alice",
                "Alices",
                "Alice ",
                "Alice\0",
                "\ud800",
                "x'); --",
                "{\"",
                "NULL",
                7))
        .containsExactly("Alice", 7);
    assertThat(found(user("code"), "ab", "ab  ", "ab       ", "a", "abcd", "abcde", "AB"))
        .containsExactly("ab", "ab  ", "ab       ", "abcd");
    assertThat(found(user("mail"), "alice@example.com", "ALICE@EXAMPLE.COM", "älice@example.com"))
        .containsExactly("alice@example.com", "ALICE@EXAMPLE.COM");
    assertThat(found(user("token"), TOKEN, TOKEN.toUpperCase(Locale.ROOT), "no", 1, new UUID(0, 0)))
        .hasSize(2);
  }

  @Test
  void aConditionHidesRows() {
    assertThat(found(user("id").where("active or id = 3 -- for now"), 1, 2, 3, 4))
        .containsExactly(1, 3);
  }

  @Test
  void columnsMakeALoader() {
    Sluice sluice =
        user("mail").columns(List.of("id", "name")).addTo(Sluice.builder(), "users").build();

    assertThat(sluice.compile(any().loadFrom("users")).apply("ALICE@example.com").block().value())
        .isEqualTo(Map.of("id", 1, "name", "Alice"));
    assertThat(
            Stream.of("1", "2")
                .map(
                    id ->
                        sluice
                            .compile(any().absentFrom("users").ownRow("id", id))
                            .apply("alice@example.com")
                            .block()
                            .isValid()))
        .containsExactly(true, false);
  }

  @Test
  void aLoaderDoesNotPickOneOfSeveralRows() {
    execute("create table twice as select 1 code, id from \"user\"");
    Sluice sluice =
        TableLookup.of(connections, "twice", "code")
            .columns(List.of("id"))
            .addTo(Sluice.builder(), "it")
            .build();

    assertThatThrownBy(
            () -> sluice.compile(any().absentFrom("it").ownRow("id", 1)).apply(1).block())
        .hasMessageContaining("SeveralRows");
  }

  @Test
  void threeThousandKeysTakeThreeQueries() {
    var queries = new AtomicInteger();
    var counting =
        new ConnectionFactory() {
          @Override
          public Publisher<? extends Connection> create() {
            queries.incrementAndGet();
            return connections.create();
          }

          @Override
          public ConnectionFactoryMetadata getMetadata() {
            return connections.getMetadata();
          }
        };
    var lookup = TableLookup.of(counting, "large", "id");
    lookup.verify().block();
    queries.set(0);

    Result result =
        lookup
            .addTo(Sluice.builder(), "it")
            .build()
            .compile(array().item(any().foundIn("it")))
            .apply(IntStream.range(0, 3_000).boxed().toList())
            .block();

    assertThat(paths(result)).containsExactly("/0");
    assertThat(queries).hasValueLessThanOrEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "code", "mail"})
  void theQueryUsesTheIndex(String column) {
    for (List<String> loaded : List.of(List.<String>of(), List.of("id"))) {
      TableQuery query =
          TableQuery.prepare(
                  new Database(connections), new TableLookup.Source("large", column, null, loaded))
              .block();

      assertThat(
              plan(
                  query.sql(),
                  IntStream.range(0, 1_000).mapToObj(Integer::toString).toArray(String[]::new)))
          .containsPattern("(?i)Index Cond|(PRIMARY_KEY|CONSTRAINT_INDEX)\\w*: " + column + " =");
    }
  }

  @Test
  void whatIsWrongIsNamed() {
    assertThatThrownBy(() -> TableLookup.of(connections, "users", "id").verify().block())
        .hasMessage("there is no table \"users\"");
    assertThatThrownBy(() -> user("mial").verify().block())
        .hasMessageContaining("has no column \"mial\", only");
    assertThatThrownBy(() -> user("active").verify().block())
        .hasMessageContaining("not one of numbers, texts or UUIDs");
    assertThatThrownBy(() -> user("id").where("actve").verify().block())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("refuses the query");
    assertThat(found(TableLookup.of(connections, "public.large", "id"), 1)).hasSize(1);
  }
}
