package dev.sluice.examples.orders;

import dev.sluice.reactor.http.Outcome;
import dev.sluice.spring.Sluiced;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/orders")
class OrderController {
  private final OrderStore store;

  OrderController(OrderStore store) {
    this.store = store;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  Mono<Receipt> place(@Sluiced("order") Order order) {
    return store.save(order.id(), order.customer().id(), order.currency(), order.total());
  }

  /** Stores each valid order of an NDJSON body, reading no faster than the database writes. */
  @PostMapping("/bulk")
  Mono<Tally> placeEach(@Sluiced("order") Flux<Outcome<Order>> orders) {
    return orders
        .concatMap(
            outcome -> Mono.justOrEmpty(outcome.value()).flatMap(this::place).thenReturn(outcome))
        .reduce(Tally.NONE, Tally::plus);
  }
}
