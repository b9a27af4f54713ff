package dev.sluice.examples.benchmarks;

import com.dslplatform.json.CompiledJson;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules of order.schema.yaml, as Hibernate Validator wants them. */
@CompiledJson
public record Order(
    @NotNull @Pattern(regexp = Order.ID) String id,
    @NotNull Instant placedAt,
    @NotNull @Pattern(regexp = "web|app|phone") String channel,
    @NotNull @Pattern(regexp = "EUR|USD|GBP") String currency,
    @NotNull Boolean gift,
    @Size(max = 200) @Nullable String note,
    @NotNull @Valid Customer customer,
    @NotNull @Valid Address address,
    @NotNull @Size(min = 1, max = 100) List<@Valid Item> items) {

  static final String ID = "^ORD-[0-9]{8}-[0-9]{4}$";
  static final String ZIP = "^[0-9]{5}$";
  static final String SKU = "^[A-Z]{3,4}-[0-9]{4}$";

  @CompiledJson
  public record Customer(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1, max = 80) String name,
      @NotNull @Email String email) {}

  @CompiledJson
  public record Address(
      @NotNull @Size(min = 1, max = 80) String street,
      @NotNull @Size(min = 1, max = 60) String city,
      @NotNull @Pattern(regexp = ZIP) String zip,
      @NotNull @Size(min = 2, max = 2) String country) {}

  @CompiledJson
  public record Item(
      @NotNull @Pattern(regexp = SKU) String sku,
      @NotNull @Size(min = 1, max = 120) String title,
      @NotNull @Min(1) @Max(1000) Integer quantity,
      @NotNull @PositiveOrZero Double price) {}
}
