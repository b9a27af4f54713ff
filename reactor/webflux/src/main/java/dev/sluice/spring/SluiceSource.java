package dev.sluice.spring;

import reactor.core.publisher.Mono;

/** A bean that answers the references whose scheme is its bean name. */
@FunctionalInterface
public interface SluiceSource {
  /** Reads what follows {@code scheme://}; empty means not found. It must not block. */
  Mono<?> read(String address);
}
