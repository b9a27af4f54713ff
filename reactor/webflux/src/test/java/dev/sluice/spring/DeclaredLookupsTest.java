package dev.sluice.spring;

import static dev.sluice.Schemas.integer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Result;
import dev.sluice.reactor.Sluice;
import io.r2dbc.spi.ConnectionFactories;
import io.r2dbc.spi.ConnectionFactory;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.context.annotation.Bean;
import org.springframework.r2dbc.connection.R2dbcTransactionManager;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.transaction.reactive.TransactionalOperator;
import reactor.core.publisher.Flux;

@Timeout(120)
class DeclaredLookupsTest {
  private static final String[] CUSTOMERS = {
    "--sluice.lookups.customers.table=customer",
    "--sluice.lookups.customers.column=id",
    "--spring.main.web-application-type=none"
  };

  static class WithDatabase {
    @Bean
    ConnectionFactory connections() {
      var connections =
          ConnectionFactories.get("r2dbc:h2:mem:///" + UUID.randomUUID() + "?DB_CLOSE_DELAY=-1");
      DatabaseClient.create(connections)
          .sql("create table customer as select x id, x < 2 active from system_range(1, 2)")
          .then()
          .block();
      return connections;
    }
  }

  private static App start(String... more) {
    return App.start(
        List.of(WithDatabase.class),
        Stream.concat(Stream.of(CUSTOMERS), Stream.of(more)).toArray(String[]::new));
  }

  @Test
  void aLookupSeesTheRowsOfItsConditionAndOfItsTransaction() {
    try (App app = start("--sluice.lookups.customers.where=active")) {
      var connections = app.context().getBean(ConnectionFactory.class);
      var validator = app.context().getBean(Sluice.class).compile(integer().foundIn("customers"));

      Flux<Boolean> verdicts =
          DatabaseClient.create(connections)
              .sql("insert into customer values (3, true)")
              .then()
              .thenMany(Flux.range(1, 4).concatMap(validator).map(Result::isValid));

      assertThat(
              TransactionalOperator.create(new R2dbcTransactionManager(connections))
                  .transactional(verdicts)
                  .toIterable())
          .containsExactly(true, false, true, false);
    }
  }

  @Test
  void aMistakeIsNamedAtStart() {
    assertThatThrownBy(
            () ->
                start(
                    "--sluice.lookups.shops.table=shop",
                    "--sluice.lookups.shops.column=id",
                    "--sluice.lookups.customers.columns=nme"))
        .hasMessageContainingAll(
            "sluice.lookups.shops: there is no table",
            "sluice.lookups.customers",
            "no column \"nme\"");
    assertThatThrownBy(() -> start("--sluice.lookups.customers.were=active"))
        .hasStackTraceContaining("sluice.lookups.customers.were");
    assertThatThrownBy(() -> App.start(List.of(), CUSTOMERS))
        .hasStackTraceContaining("needs one ConnectionFactory");
  }

  @Test
  void aBeanTakesThePlaceOfATable() {
    try (App app = App.start(List.of(), "--sluice.lookups.teams.table=none", CUSTOMERS[2])) {
      assertThat(
              app.context()
                  .getBean(Sluice.class)
                  .compile(integer().foundIn("teams"))
                  .apply(1)
                  .block()
                  .isValid())
          .isTrue();
    }
  }
}
