package dev.sluice.examples.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.spring.SluiceLookup;
import dev.sluice.spring.Sluiced;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.http.HttpStatus;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** The service's route again with {@code @Valid}, and both without the database. */
@Profile("compare")
@RestController
class ComparedRoutes {
  record ValidOrder(
      @NotNull @Pattern(regexp = "ORD-\\d{8}-\\d{4}") String id,
      @NotNull Instant placedAt,
      @NotNull @Pattern(regexp = "web|app|phone") String channel,
      @NotNull @Pattern(regexp = "EUR|USD|GBP") String currency,
      boolean gift,
      @Size(max = 200) String note,
      @NotNull @Valid Customer customer,
      @NotNull @Valid Address address,
      @NotNull @Size(min = 1, max = 100) List<@NotNull @Valid Item> items) {

    BigDecimal total() {
      return items.stream()
          .map(item -> item.price().multiply(BigDecimal.valueOf(item.quantity())))
          .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
  }

  record Customer(
      @Min(1) long id,
      @NotNull @Size(min = 1, max = 80) String name,
      @NotNull @Email String email) {}

  record Address(
      @NotNull @Size(min = 1, max = 80) String street,
      @NotNull @Size(min = 1, max = 60) String city,
      @NotNull @Pattern(regexp = "\\d{5}") String zip,
      @NotNull @Size(min = 2, max = 2) String country) {}

  record Item(
      @NotNull @Pattern(regexp = "[A-Z]{3,4}-\\d{4}") String sku,
      @NotNull @Size(min = 1, max = 120) String title,
      @Min(1) @Max(1000) int quantity,
      @NotNull @DecimalMin("0") BigDecimal price) {}

  private static final String UNKNOWN_CUSTOMER = "customer.id is not known";

  private final OrderStore store;
  private final DatabaseClient database;

  ComparedRoutes(OrderStore store, DatabaseClient database) {
    this.database = database;
    this.store = store;
  }

  @Bean
  static Schema orderWithoutLookup() throws IOException {
    return orderSchema("");
  }

  @Bean
  static Schema unsharedOrder() throws IOException {
    return orderSchema(", foundIn: unsharedCustomers");
  }

  /** Takes the place of the service's table, so that both sides run the same SQL. */
  @Bean
  static SluiceLookup<Long> customers(DatabaseClient database) {
    return ids -> existing(ids, database);
  }

  /** The same lookup, under the default policy. */
  @Bean
  static SluiceLookup<Long> unsharedCustomers(DatabaseClient database) {
    return customers(database);
  }

  private static Flux<Long> existing(Set<Long> ids, DatabaseClient database) {
    return database
        .sql("select id from customer where id in (:ids)")
        .bind("ids", ids)
        .mapValue(Long.class)
        .all()
        .subscribeOn(Schedulers.boundedElastic())
        .cache();
  }

  private static Schema orderSchema(String lookup) throws IOException {
    try (InputStream file = Order.class.getResourceAsStream("/schemas/order.yaml")) {
      return Schemas.parse(
          new String(file.readAllBytes(), UTF_8).replace(", foundIn: customers", lookup));
    }
  }

  /** The service's own route, behind a contract that checks the order once more. */
  @PostMapping("/guarded")
  @ResponseStatus(HttpStatus.CREATED)
  Mono<Receipt> placeGuarded(@Sluiced("order") Order order) {
    return store.save(order.id(), order.customer().id(), order.currency(), order.total());
  }

  @PostMapping("/unshared")
  @ResponseStatus(HttpStatus.CREATED)
  Mono<Receipt> placeUnshared(@Sluiced("unsharedOrder") Order order) {
    return store.save(order.id(), order.customer().id(), order.currency(), order.total());
  }

  /**
   * A constraint cannot wait for a database, so the handler looks the customer up. Like Sluice, it
   * reports an unknown one along with the other faults.
   */
  @PostMapping("/valid/orders")
  @ResponseStatus(HttpStatus.CREATED)
  Mono<Receipt> place(@Valid @RequestBody Mono<ValidOrder> body) {
    return body.onErrorResume(WebExchangeBindException.class, this::withUnknownCustomer)
        .flatMap(
            order ->
                knowsCustomer(order)
                    .flatMap(
                        known ->
                            known
                                ? store.save(
                                    order.id(),
                                    order.customer().id(),
                                    order.currency(),
                                    order.total())
                                : Mono.error(
                                    new ResponseStatusException(
                                        HttpStatus.BAD_REQUEST, UNKNOWN_CUSTOMER))));
  }

  private Mono<ValidOrder> withUnknownCustomer(WebExchangeBindException faults) {
    return knowsCustomer((ValidOrder) faults.getTarget())
        .flatMap(
            known -> {
              if (!known) {
                faults.getBody().setProperty("lookup", UNKNOWN_CUSTOMER);
              }
              return Mono.error(faults);
            });
  }

  /** Counts, since {@code hasElements} would cancel the query, which costs a change of thread. */
  private Mono<Boolean> knowsCustomer(ValidOrder order) {
    return existing(Set.of(order.customer().id()), database).count().map(rows -> rows > 0);
  }

  @PostMapping("/valid/checked")
  @ResponseStatus(HttpStatus.CREATED)
  Receipt checkWithValid(@Valid @RequestBody ValidOrder order) {
    return new Receipt(0, order.id(), order.currency(), order.total());
  }

  @PostMapping("/checked")
  @ResponseStatus(HttpStatus.CREATED)
  Receipt checkWithSluice(@Sluiced("orderWithoutLookup") Order order) {
    return new Receipt(0, order.id(), order.currency(), order.total());
  }
}
