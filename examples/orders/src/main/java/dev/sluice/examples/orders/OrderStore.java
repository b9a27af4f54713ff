package dev.sluice.examples.orders;

import java.math.BigDecimal;
import java.util.List;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.stereotype.Repository;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** The database. */
@Repository
class OrderStore {
  /**
   * H2's driver works on the calling thread, so it is kept off the event loops. A cancellation
   * would close a session in mid-statement and damage the database, so each call ends in {@code
   * cache()}, which lets it finish.
   */
  private static final Scheduler H2 = Schedulers.boundedElastic();

  private final DatabaseClient database;

  OrderStore(DatabaseClient database) {
    this.database = database;
  }

  Mono<Receipt> save(String id, long customer, String currency, BigDecimal total) {
    return database
        .sql("insert into placed_order (id, customer_id, currency, total) values ($1, $2, $3, $4)")
        .bindValues(List.of(id, customer, currency, total))
        .filter(insert -> insert.returnGeneratedValues("number"))
        .mapValue(Long.class)
        .one()
        .map(number -> new Receipt(number, id, currency, total))
        .subscribeOn(H2)
        .cache();
  }

  Mono<Refund> save(Refund refund) {
    return database
        .sql("insert into refund (customer_id, reason, amount) values ($1, $2, $3)")
        .bindValues(List.of(refund.customer(), refund.reason(), refund.amount()))
        .then()
        .thenReturn(refund)
        .subscribeOn(H2)
        .cache();
  }
}
