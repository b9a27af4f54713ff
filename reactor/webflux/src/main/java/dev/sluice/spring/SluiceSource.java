package dev.sluice.spring;

import reactor.core.publisher.Mono;

/** A source for the references whose URI scheme is its bean name. */
@FunctionalInterface
public interface SluiceSource {
  /**
   * Emits the value at an address, which is the part of the reference after {@code scheme://}. An
   * empty {@code Mono} means not found. This method must not block.
   */
  Mono<?> read(String address);
}
