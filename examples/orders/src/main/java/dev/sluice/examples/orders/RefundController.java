package dev.sluice.examples.orders;

import dev.sluice.spring.Sluiced;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
class RefundController {
  private final OrderStore store;

  RefundController(OrderStore store) {
    this.store = store;
  }

  @PostMapping("/refunds")
  Mono<Refund> refund(@Sluiced Refund refund) {
    return store.save(refund);
  }
}
