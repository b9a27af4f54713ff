package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static dev.sluice.reactor.Watchdogs.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Result;
import dev.sluice.Schema;
import io.r2dbc.h2.CloseableConnectionFactory;
import io.r2dbc.h2.H2ConnectionFactory;
import io.r2dbc.spi.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

/** Lookups against a real database, which holds the customers 1 to 20,000. */
@ExtendWith(Watchdogs.class)
class LookupTest {
  record Customer(int id, String name) {}

  private static final Schema ID = integer().min(1).foundIn("customers");
  private static CloseableConnectionFactory database;

  private final List<Set<Long>> queries = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void fill() {
    database = H2ConnectionFactory.inMemory("lookups");
    Flux.usingWhen(
            database.create(),
            connection ->
                connection
                    .createStatement(
                        "create table customer(id int primary key, name varchar) as select x, 'c' || x from system_range(1, 20000)")
                    .execute(),
            Connection::close)
        .flatMap(result -> result.getRowsUpdated())
        .blockLast();
  }

  @AfterAll
  static void close() {
    Mono.from(database.close()).block();
  }

  /** H2 is embedded and works on the caller's thread, so it gets one that may block. */
  private Flux<Customer> customers(Set<Long> ids) {
    queries.add(ids);
    return Flux.usingWhen(
            Mono.defer(() -> Mono.from(database.create())),
            connection ->
                Flux.from(
                        connection
                            .createStatement("select id, name from customer where id = any($1)")
                            .bind(0, ids.toArray(Long[]::new))
                            .execute())
                    .flatMap(
                        result ->
                            result.map(
                                row ->
                                    new Customer(
                                        row.get(0, Integer.class), row.get(1, String.class)))),
            Connection::close)
        .subscribeOn(Schedulers.boundedElastic());
  }

  private Sluice.Builder sluice() {
    return Sluice.builder()
        .policy(SourcePolicy.defaults().timeout(Duration.ofSeconds(30)))
        .lookup("customers", Long.class, ids -> customers(ids).map(Customer::id))
        .loader("rows", Long.class, this::customers, Customer::id);
  }

  private List<String> violations(Schema schema, Object value) {
    return await(sluice().build().compile(schema).apply(value)).violations().stream()
        .map(each -> each.path() + " " + each.code())
        .toList();
  }

  private static List<Integer> ids(int from, int count) {
    return IntStream.range(from, from + count).boxed().toList();
  }

  @Test
  void aThousandIdsNeedOneQuery() {
    assertThat(violations(array().item(ID), ids(19_002, 1_000))).containsExactly("/999 not_found");
    assertThat(queries).hasSize(1);
  }

  @Test
  void keysFromNestedArraysAndOtherFieldsGoTogetherOnceEach() {
    Schema schema =
        object()
            .key("owner", ID)
            .key("new", integer().absentFrom("customers"))
            .key("teams", array().item(array().item(ID)));
    assertThat(
            violations(
                schema,
                Map.of("owner", "1", "new", 2, "teams", List.of(List.of(1, 2), List.of(2.0, 3)))))
        .containsExactly("/new already_exists");
    assertThat(queries).containsExactly(Set.of(1L, 2L, 3L));
  }

  @Test
  void validationsOnManyThreadsGetTheirOwnAnswersFromSharedBatches() {
    SourcePolicy shared =
        SourcePolicy.defaults()
            .timeout(Duration.ofSeconds(30))
            .maxConcurrency(2)
            .shareBatches(true);
    Validator validator = sluice().policy(shared).build().compile(ID);
    List<Integer> asked = ids(19_001, 2_000);
    Flux<Integer> found =
        Flux.fromIterable(asked)
            .flatMap(
                id ->
                    validator
                        .apply(id)
                        .subscribeOn(Schedulers.parallel())
                        .filter(Result::isValid)
                        .map(valid -> id));

    assertThat(await(found.collectSortedList())).isEqualTo(ids(19_001, 1_000));
    assertThat(queries.stream().flatMap(Set::stream).map(Long::intValue).sorted().toList())
        .isEqualTo(asked);
  }

  @Test
  void laterStepsOfAnAndAreBatchedToo() {
    Schema schema = array().item(and(integer().loadFrom("rows"), object().key("id", ID)));
    assertThat(violations(schema, ids(1, 300))).isEmpty();
    assertThat(queries).map(Set::size).containsExactly(300, 300);
  }

  @Test
  void keysThatAreReadyAtDifferentTimesStillShareAQuery() {
    List<Set<Object>> calls = new ArrayList<>();
    Validator validator =
        Sluice.builder()
            .asyncRule("slow", id -> Mono.delay(Duration.ofMillis((Long) id)).thenReturn(true))
            .lookup("known", keys -> Mono.fromSupplier(() -> calls.add(keys) ? keys : null))
            .build()
            .compile(array().item(and(integer().check("slow"), integer().foundIn("known"))));
    StepVerifier.withVirtualTime(() -> validator.apply(ids(1, 40)))
        .thenAwait(Duration.ofMillis(40))
        .expectNextMatches(Result::isValid)
        .verifyComplete();
    assertThat(calls).hasSize(1);
  }

  @Test
  void batchesAreCapped() {
    Validator validator =
        sluice()
            .policy("customers", SourcePolicy.defaults().batchSize(100))
            .build()
            .compile(array().item(ID));
    assertThat(await(validator.apply(ids(1, 250))).isValid()).isTrue();
    assertThat(queries).map(Set::size).containsExactlyInAnyOrder(100, 100, 50);
  }

  @Test
  void aValueThatFailsItsOwnChecksIsNotLookedUpAndHidesNoOther() {
    Schema schema = object().key("a", ID).key("b", ID).key("c", ID).key("d", ID);
    assertThat(violations(schema, Map.of("a", 0, "b", "x", "c", 99_999, "d", "1e30")))
        .containsExactly("/a too_small", "/b type", "/c not_found", "/d not_found");
    assertThat(queries).containsExactly(Set.of(99_999L));
  }

  @Test
  void aLoaderReplacesTheKeyByItsRow() {
    record Order(Customer customer) {}
    Validator validator =
        sluice().build().compile(object().key("customer", integer().loadFrom("rows")));
    assertThat(await(validator.applyJson("{\"customer\": 7}".getBytes(UTF_8))).as(Order.class))
        .isEqualTo(new Order(new Customer(7, "c7")));
    assertThat(await(validator.apply(Map.of("customer", 0))).violations())
        .map(Object::toString)
        .containsExactly("/customer: must exist");
  }

  @Test
  void aStreamOfTenThousandEventsNeedsFewQueriesAndKeepsItsOrder() {
    Validator validator = sluice().build().compile(object().key("id", ID));
    List<Long> rejects = new ArrayList<>();
    List<Object> valid =
        await(
            Flux.range(10_003, 10_000)
                .map(id -> Map.of("id", id))
                .transform(validator.validValues(reject -> rejects.add(reject.index())))
                .collectList());
    assertThat(valid)
        .isEqualTo(
            LongStream.rangeClosed(10_003, 20_000).mapToObj(id -> Map.of("id", id)).toList());
    assertThat(rejects).containsExactly(9_998L, 9_999L);
    assertThat(queries).hasSizeLessThanOrEqualTo(200);
  }

  @Test
  void aCacheKeepsWhatWasFoundButNotWhatWasMissing() {
    Validator validator =
        sluice()
            .policy("customers", SourcePolicy.defaults().cache(Duration.ofMinutes(5), 100))
            .build()
            .compile(array().item(ID));
    await(validator.apply(List.of(1, 2, 99_999)));
    assertThat(await(validator.apply(List.of(2, 3, 99_999))).violations()).hasSize(1);
    assertThat(queries).containsExactly(Set.of(1L, 2L, 99_999L), Set.of(3L, 99_999L));
  }

  @Test
  void callersThatComeAndGoOnManyThreadsAllGetTheirAnswer() {
    Validator validator =
        Sluice.builder()
            .lookup(
                "even",
                Long.class,
                keys ->
                    Flux.fromIterable(keys)
                        .filter(key -> key % 2 == 0)
                        .publishOn(Schedulers.parallel()))
            .policy(
                SourcePolicy.defaults()
                    .timeout(Duration.ofSeconds(30))
                    .maxConcurrency(2)
                    .batchSize(3)
                    .cache(Duration.ofMillis(1), 5))
            .build()
            .compile(
                array()
                    .item(
                        or(
                            integer().foundIn("even"),
                            and(integer().absentFrom("even"), integer().max(7)))));
    Flux<Boolean> right =
        Flux.range(0, 5_000)
            .flatMap(
                i -> {
                  Mono<Result> result =
                      validator.apply(ids(i % 9, 4)).subscribeOn(Schedulers.parallel());
                  result.subscribe().dispose();
                  return result.map(each -> each.isValid() == (i % 9 < 6));
                });
    assertThat(await(right.collectList())).hasSize(5_000).containsOnly(true);
  }
}
