package dev.sluice.examples.orders;

import dev.sluice.FoundIn;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;

/** A request for money back. Its annotations are all the schema that it has. */
record Refund(
    @FoundIn("customers") long customer,
    @NotBlank @Size(max = 200) String reason,
    @NotNull @Positive @Digits(integer = 6, fraction = 2) BigDecimal amount) {}
