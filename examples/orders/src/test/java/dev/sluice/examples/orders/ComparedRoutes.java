package dev.sluice.examples.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Schema;
import dev.sluice.Schemas;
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
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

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

  private final OrderStore store;

  ComparedRoutes(OrderStore store) {
    this.store = store;
  }

  @Bean
  static Schema orderWithoutLookup() throws IOException {
    try (InputStream file = Order.class.getResourceAsStream("/schemas/order.yaml")) {
      return Schemas.parse(
          new String(file.readAllBytes(), UTF_8).replace(", foundIn: customers", ""));
    }
  }

  /** A constraint cannot wait for a database, so the handler looks the customer up. */
  @PostMapping("/valid/orders")
  @ResponseStatus(HttpStatus.CREATED)
  Mono<Receipt> place(@Valid @RequestBody ValidOrder order) {
    return store
        .existingCustomers(Set.of(order.customer().id()))
        .singleOrEmpty()
        .switchIfEmpty(Mono.error(() -> new ResponseStatusException(HttpStatus.BAD_REQUEST)))
        .flatMap(customer -> store.save(order.id(), customer, order.currency(), order.total()));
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
