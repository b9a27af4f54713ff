package dev.sluice.spring;

import reactor.core.publisher.Mono;

/** A parameter that gets an object of a request: its body, or its query or form as a whole. */
interface Content {
  HandlerParameter parameter();

  /**
   * Emits the argument, or completes empty for null. An argument that is a publisher is checked
   * only when it is subscribed to.
   */
  Mono<Object> argument(HandlerCall call);

  /**
   * Signals this parameter's violations as an error, to add them to a request that is already
   * rejected. A streamed body is not read.
   */
  default Mono<Void> faults(HandlerCall call) {
    return argument(call).flatMap(parameter()::single).then();
  }
}
