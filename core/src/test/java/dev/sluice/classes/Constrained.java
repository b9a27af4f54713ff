package dev.sluice.classes;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.OverridesAttribute;
import jakarta.validation.Payload;
import jakarta.validation.ReportAsSingleViolation;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.ConvertGroup;
import jakarta.validation.groups.Default;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import org.hibernate.validator.constraints.Length;
import org.hibernate.validator.constraints.Range;

/** Classes with all standard constraints, each with a valid value to start from. */
final class Constrained {
  private Constrained() {}

  interface Strict {}

  interface Both extends Strict, Default {}

  enum Size3 {
    SMALL,
    MEDIUM,
    LARGE
  }

  @Size(min = 2)
  @Pattern(regexp = "[a-z]*")
  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = {})
  @ReportAsSingleViolation
  @interface Word {
    String message() default "must be a word of at most {longest} letters";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    @OverridesAttribute(constraint = Size.class, name = "max")
    int longest() default 4;
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = EvenLength.class)
  @java.lang.annotation.Target({
    java.lang.annotation.ElementType.FIELD,
    java.lang.annotation.ElementType.TYPE_USE
  })
  @interface Even {
    String message() default "must have an even length";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static final class EvenLength implements ConstraintValidator<Even, String> {
    @Override
    public boolean isValid(String value, ConstraintValidatorContext context) {
      return value != null && value.length() % 2 == 0;
    }
  }

  record Texts(
      @NotNull String notNull,
      @Null String none,
      @NotBlank String notBlank,
      @NotEmpty String notEmpty,
      @Size(min = 2, max = 3) String size,
      @NotBlank @Size(max = 3) @Length(min = 2) String several,
      @Email String email,
      @Email(regexp = ".*org") String org,
      @Pattern(regexp = "\\p{Alpha}+|\\d*+") String pattern,
      @Pattern(regexp = "ab.?", flags = Pattern.Flag.CASE_INSENSITIVE)
          @Pattern(regexp = "[^c]*", message = "no c")
          String patterns,
      @Word(longest = 3) String word,
      @NotNull(groups = Strict.class) @Size(max = 2, groups = Strict.class) String grouped,
      @NotNull Size3 kind,
      @NotNull UUID id,
      Optional<@NotBlank String> optional,
      @AssertTrue boolean yes,
      @AssertFalse Boolean no) {}

  static final String TEXTS =
      """
      {"notNull": "", "notBlank": "a", "notEmpty": " ", "size": "ab", "several": "ab", "email": "a@b", "org": "a@b.org", "pattern": "ab", "patterns": "AB",
       "word": "ab", "grouped": "a", "kind": "SMALL", "id": "123e4567-e89b-12d3-a456-426614174000", "optional": "a", "yes": true, "no": false, "none": null}""";

  record Numbers(
      @Min(1) @Max(100) int whole,
      @Positive Long positive,
      @PositiveOrZero short small,
      @Negative BigInteger negative,
      @NegativeOrZero double notPositive,
      @DecimalMin("0.1") @DecimalMax(value = "10.5", inclusive = false) BigDecimal decimal,
      @DecimalMax("0.1") Float single,
      @DecimalMin(value = "0.1", inclusive = false) Double fraction,
      @Digits(integer = 2, fraction = 2) BigDecimal money,
      @Digits(integer = 2, fraction = 1) Double rounded,
      @Digits(integer = 2, fraction = 0) Integer digits,
      @Range(min = 2, max = 10) @Min(3) Integer range,
      @Min(1) OptionalInt counted) {}

  static final String NUMBERS =
      """
      {"whole": 1, "positive": 1, "small": 0, "negative": -1, "notPositive": 0.0, "decimal": 10.40, "single": 0.05, "fraction": 0.2, "money": 10.50, "rounded": 1.5, "digits": 99, "range": 3, "counted": 1}""";

  record Times(
      @Past LocalDate past,
      @FutureOrPresent LocalDate due,
      @PastOrPresent Instant seen,
      @Future Instant ends,
      @Future OffsetDateTime offset,
      @Past ZonedDateTime zoned,
      @Past LocalDateTime local,
      @FutureOrPresent LocalTime time,
      @Past Date legacy,
      @NotNull Duration pause) {}

  static final String TIMES =
      """
      {"past": "2024-03-12", "due": "2024-03-13", "seen": "2024-03-13T10:15:00Z", "ends": "2025-01-01T00:00:00Z", "offset": "2025-01-01T00:00:00+02:00",
       "zoned": "2020-01-01T00:00:00+01:00[Europe/Paris]", "local": "2024-03-13T10:14:59", "time": "10:15:00", "legacy": "2020-01-01T00:00:00Z", "pause": "PT90S"}""";

  record Part(
      @NotBlank String name,
      @Min(1) int count,
      @Size(max = 1, groups = Strict.class) String note,
      @Size(max = 2) List<@Valid @NotNull Part> parts) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
  sealed interface Payment {}

  record Card(@Pattern(regexp = "\\d+") String number) implements Payment {}

  record Cash(@Positive BigDecimal amount) implements Payment {}

  record Box<T>(@Valid @NotNull T content) {}

  record Containers(
      @NotEmpty @Size(max = 2) List<@NotBlank String> list,
      @Size(min = 2, max = 3) Set<@Size(max = 2) String> set,
      @Size(max = 2) Map<@Size(max = 1) String, @Positive Integer> map,
      List<@Size(max = 1) List<@NotNull @Max(10) Long>> nested,
      @Valid Part part,
      Part unreached,
      @Valid @ConvertGroup(to = Both.class) Part converted,
      @Valid @NotNull Payment payment,
      Map<String, @Valid Payment> byName,
      @Valid Box<Cash> box) {}

  static final String CONTAINERS =
      """
      {"list": ["a"], "set": ["a", "b"], "map": {"a": 1}, "nested": [[1]], "part": {"name": "a", "count": 1, "note": "ab", "parts": [{"name": "b", "count": 1, "parts": []}]},
       "unreached": {"name": "", "count": 0}, "converted": {"name": "a", "count": 1, "note": "a"}, "payment": {"kind": "Card", "number": "1"},
       "byName": {"a": {"kind": "Cash", "amount": 1.50}}, "box": {"content": {"kind": "Cash", "amount": 1}}}""";

  static class Base {
    @NotNull public String inherited;
  }

  static final class Initialized extends Base {
    @NotBlank public String good = "a";
    @NotBlank public String bad = "";

    @Min(1)
    public int zero;

    @Min(1)
    public int one = 1;

    @Size(min = 1)
    public List<String> empty = new ArrayList<>();

    @Valid public Base nested = new Base();
    private String viaGetter;

    @NotNull
    @Size(max = 2)
    public String getViaGetter() {
      return viaGetter;
    }

    public void setViaGetter(String viaGetter) {
      this.viaGetter = viaGetter;
    }
  }

  static final String INITIALIZED =
      """
      {"inherited": "a", "good": "a", "bad": "a", "zero": 1, "one": 1, "empty": ["a"], "nested": {"inherited": "a"}, "viaGetter": "a"}""";

  /** These need their validators. */
  record Provided(
      @Even @NotNull String even,
      @Min(1) int low,
      int high,
      @Digits(integer = 1, fraction = 0) String digits,
      List<@Even String> evens,
      List<@Valid Provided> more) {
    @AssertTrue
    @JsonIgnore
    public boolean isOrdered() {
      return low <= high;
    }
  }

  static final String PROVIDED =
      """
      {"even": "ab", "low": 1, "high": 2, "digits": "1", "evens": ["ab"], "more": [{"even": "", "low": 1, "high": 1}]}""";
}
