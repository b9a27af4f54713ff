package dev.sluice.examples.orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.SourcePolicy;
import dev.sluice.reactor.Validator;
import io.r2dbc.pool.ConnectionPool;
import io.r2dbc.pool.ConnectionPoolConfiguration;
import io.r2dbc.spi.ConnectionFactories;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.r2dbc.connection.R2dbcTransactionManager;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.transaction.reactive.TransactionalOperator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Transactions that hold every connection of a pool, while other callers hold every permit of a
 * lookup.
 */
class TransactionsTest {
  private static final int CONNECTIONS = 10;
  private static final int OTHER_CALLERS = 64;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyDoNotWaitForEachOtherUnderTheDefaultLimit(boolean sharesBatches) {
    var pool =
        new ConnectionPool(
            ConnectionPoolConfiguration.builder(
                    ConnectionFactories.get("r2dbc:h2:mem:///transactions"))
                .initialSize(0)
                .maxSize(CONNECTIONS)
                .build());
    DatabaseClient database = DatabaseClient.create(pool);
    // With this time-out, only a caller that is known to be in a transaction gets on in time.
    Validator validator =
        Sluice.builder()
            .lookup(
                "ids",
                Long.class,
                ids ->
                    database
                        .sql("select x from system_range(0, 99) where x in (:ids)")
                        .bind("ids", ids)
                        .mapValue(Long.class)
                        .all())
            .policy(
                SourcePolicy.defaults().timeout(Duration.ofHours(1)).shareBatches(sharesBatches))
            .build()
            .compile(Schemas.array().item(Schemas.integer().foundIn("ids")));
    TransactionalOperator transactions =
        TransactionalOperator.create(new R2dbcTransactionManager(pool));
    Sinks.Empty<Void> othersWait = Sinks.empty();
    var begun = new AtomicInteger();
    Sinks.Empty<Void> allBegun = Sinks.empty();

    Flux<Result> inTransactions =
        Flux.range(0, CONNECTIONS)
            .flatMap(
                id ->
                    Mono.fromRunnable(
                            () -> {
                              if (begun.incrementAndGet() == CONNECTIONS) {
                                allBegun.tryEmitEmpty();
                              }
                            })
                        .then(othersWait.asMono())
                        .then(validator.apply(List.of(id)))
                        .as(transactions::transactional));
    Flux<Result> others =
        allBegun
            .asMono()
            .thenMany(
                Flux.range(0, OTHER_CALLERS)
                    .doOnComplete(othersWait::tryEmitEmpty)
                    .flatMap(id -> validator.apply(List.of(id))));

    try {
      assertThat(
              Flux.merge(inTransactions, others)
                  .filter(Result::isValid)
                  .count()
                  .block(Duration.ofMinutes(1)))
          .isEqualTo(CONNECTIONS + OTHER_CALLERS);
    } finally {
      pool.dispose();
    }
  }
}
