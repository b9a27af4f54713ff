package dev.sluice.examples.benchmarks;

import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.hibernate.validator.constraints.URL;
import org.jspecify.annotations.Nullable;

/**
 * The rules of earthquake.schema.yaml, as Hibernate Validator wants them. {@code sources} is a text
 * for the peers, which do not clean, and a list for Sluice.
 */
public record Earthquake(
    @NotNull @Pattern(regexp = Earthquake.ID) String id,
    @NotNull @Valid Details properties,
    @NotNull @Valid Geometry geometry) {

  static final String ID = "^[a-z]{2}[0-9a-z]+$";

  public record Details(
      @NotNull @Min(0) @Max(10) Double mag,
      @NotBlank String place,
      @NotNull @Min(0) Long time,
      @NotNull Long updated,
      @NotNull @URL(protocol = "https") String url,
      @Min(0) @Nullable Integer felt,
      @NotNull @Pattern(regexp = "reviewed") String status,
      @NotNull Boolean tsunami,
      @NotNull Object sources,
      @NotNull @Pattern(regexp = "earthquake") String type) {

    @AssertTrue
    public boolean isInOrder() {
      return updated >= time;
    }

    @AssertTrue
    public boolean isSourced() {
      return sources.toString().chars().anyMatch(c -> c != ',');
    }
  }

  public record Geometry(@NotNull @Size(min = 3, max = 3) List<Double> coordinates) {
    @AssertTrue
    public boolean isOnEarth() {
      return Math.abs(coordinates.get(0)) <= 180
          && Math.abs(coordinates.get(1)) <= 90
          && coordinates.get(2) >= -10
          && coordinates.get(2) <= 800;
    }
  }
}
