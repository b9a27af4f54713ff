package dev.sluice.spring;

import reactor.core.publisher.Mono;

/** A parameter that gets an object of a request: its body, or its query or form as a whole. */
interface Content {
  HandlerParameter parameter();

  /** Emits the argument, or nothing for null. One that is a publisher has not been checked yet. */
  Mono<Object> argument(HandlerCall call);

  /**
   * Signals what is wrong with it, for a request that is refused anyway. A stream is not read for
   * that.
   */
  default Mono<Void> faults(HandlerCall call) {
    return argument(call).flatMap(parameter()::single).then();
  }
}
