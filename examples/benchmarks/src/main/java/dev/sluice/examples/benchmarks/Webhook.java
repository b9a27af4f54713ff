package dev.sluice.examples.benchmarks;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;

/** The few fields that a receiver wants of a large body. */
public record Webhook(
    @NotNull @Size(min = 1) String action,
    @NotNull @Min(1) Long number,
    @NotNull @Valid Resource repository,
    @NotNull @Valid Resource sender) {
  public record Resource(@NotNull @Min(1) Long id, @NotNull @Size(min = 1) String name) {}
}
