package dev.sluice.r2dbc;

import static dev.sluice.Schemas.integer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.reactor.Sluice;
import io.r2dbc.spi.ConnectionFactories;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class H2Test extends TableLookupContract {
  @BeforeAll
  void start() {
    connections = ConnectionFactories.get("r2dbc:h2:mem:///lookups?DB_CLOSE_DELAY=-1");
    createTables("varchar_ignorecase(40)", "system_range(1, 5000) numbers (n)");
  }

  @Override
  String plan(String sql, String[] keys) {
    return new Database(connections)
        .query("explain " + sql, List.of((Object) keys), row -> row.get(0, String.class))
        .blockLast();
  }

  @Test
  void theCodeOfTheManualRuns() {
    execute("create table customer as select 1 id, true active");

    TableLookup customers = TableLookup.of(connections, "customer", "id").where("active");
    customers.verify().block();
    Sluice sluice = customers.addTo(Sluice.builder(), "customers").build();

    assertThat(sluice.compile(integer().foundIn("customers")).apply(1).block().isValid()).isTrue();
  }
}
