package dev.sluice.checks;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Min;
import jakarta.validation.groups.Default;
import java.time.LocalDate;
import java.util.List;

/** Stored schemas name these classes in readAs and validatedAs, so never rename or change them. */
final class StoredClasses {
  private StoredClasses() {}

  interface Strict {}

  enum Size {
    SMALL,
    LARGE
  }

  record Diary(
      @JsonFormat(pattern = "dd.MM.yyyy") LocalDate day,
      @JsonFormat(pattern = "dd.MM.yyyy") List<LocalDate> days,
      Size size) {}

  record Span(
      @Min(1) int low,
      @Min(value = 10, groups = Strict.class) int high,
      @Digits(integer = 1, fraction = 0) String digit) {
    @AssertTrue(groups = {Default.class, Strict.class})
    @JsonIgnore
    public boolean isOrdered() {
      return low <= high;
    }
  }
}
