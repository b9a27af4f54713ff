package dev.sluice.examples.benchmarks;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.net.URI;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Classes that are measured and never profiled, so that they show what a user's own will get. */
public final class FreshClasses {
  private FreshClasses() {}

  public enum Carrier {
    ROAD,
    RAIL,
    AIR,
    SEA
  }

  public record Shipment(
      @NotNull UUID id,
      @NotNull Carrier carrier,
      @NotEmpty List<@Valid Scan> scans,
      @NotNull Map<String, @NotBlank String> labels) {}

  public record Scan(
      @NotNull OffsetDateTime at, @NotBlank String depot, @NotNull @Valid Position position) {}

  public record Position(
      @NotNull @DecimalMin("-90") @DecimalMax("90") Double north,
      @NotNull @DecimalMin("-180") @DecimalMax("180") Double east) {}

  public static final class Search {
    @Size(max = 200)
    public @Nullable String text;

    @Size(max = 40)
    public @Nullable String category;

    @Min(0)
    public int page;

    @Min(1)
    @Max(100)
    public int size = 20;

    @Positive public @Nullable BigDecimal maxPrice;
    public @Nullable LocalDate from;
    public @Nullable Carrier carrier;
    public boolean inStock;

    @Size(max = 10)
    public @Nullable List<@Positive Long> sellers;
  }

  public record Checkout(@NotBlank String cart, @NotEmpty List<@Valid Payment> payments) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "method")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Card.class, name = "card"),
    @JsonSubTypes.Type(value = Voucher.class, name = "voucher")
  })
  public sealed interface Payment {}

  public record Card(
      @NotBlank String holder, @Min(1) @Max(12) int month, @NotNull @Positive BigDecimal amount)
      implements Payment {}

  public record Voucher(@NotNull UUID code, @NotNull LocalDate expires) implements Payment {}

  public record Signup(
      @JsonProperty("email_address") @NotNull @Email String email,
      @JsonProperty("display_name") @NotBlank @Size(max = 60) String name,
      @JsonProperty("home_page") @NotNull URI page,
      @NotEmpty Set<Carrier> interests,
      @AssertTrue boolean agrees) {}

  /** It is no record and has a constructor of its own, so the object has to be judged. */
  public static final class Transfer {
    @NotNull private final UUID from;
    @NotNull private final UUID to;
    @NotNull @Positive private final BigDecimal amount;

    @Size(max = 140)
    private final String purpose;

    @JsonCreator
    public Transfer(
        @JsonProperty("from") UUID from,
        @JsonProperty("to") UUID to,
        @JsonProperty("amount") BigDecimal amount,
        @JsonProperty("purpose") String purpose) {
      this.from = from;
      this.to = to;
      this.amount = amount;
      this.purpose = purpose;
    }

    public UUID getFrom() {
      return from;
    }

    public UUID getTo() {
      return to;
    }

    public BigDecimal getAmount() {
      return amount;
    }

    public String getPurpose() {
      return purpose;
    }
  }

  /** A rule over two properties is Hibernate Validator's to run. */
  public record Leave(
      @NotBlank String employee, @NotNull LocalDate first, @NotNull LocalDate last) {
    @AssertTrue
    boolean isInOrder() {
      return !last.isBefore(first);
    }
  }
}
