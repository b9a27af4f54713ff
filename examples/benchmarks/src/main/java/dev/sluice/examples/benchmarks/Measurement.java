package dev.sluice.examples.benchmarks;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;

/** A small record with a date. The peers only match its pattern, where Sluice reads it. */
public record Measurement(
    @NotNull @Size(min = 1) String station,
    @NotNull @Pattern(regexp = Measurement.DATE) String date,
    @NotNull @Min(-90) @Max(60) Double celsius,
    @NotNull @Min(0) Integer rain) {
  static final String DATE =
      "^([0-9]{4}/[0-9][0-9]/[0-9][0-9] [0-9][0-9]:[0-9][0-9]|[A-Z][a-z]{2} [0-9][0-9]? [0-9]{4})$";
}
