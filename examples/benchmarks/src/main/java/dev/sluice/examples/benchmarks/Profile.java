package dev.sluice.examples.benchmarks;

import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** An object in which all but the id is optional. */
public record Profile(
    @NotNull @Min(1) Long id,
    @Size(max = 80) @Nullable String name,
    @Size(max = 80) @Nullable String nickname,
    @Size(max = 80) @Nullable String city,
    @Size(max = 80) @Nullable String country,
    @Size(max = 80) @Nullable String language,
    @Size(max = 80) @Nullable String company,
    @Size(max = 80) @Nullable String role,
    @Size(max = 80) @Nullable String website,
    @Min(0) @Nullable Integer age,
    @Min(0) @Nullable Integer followers,
    @Min(0) @Nullable Integer posts,
    @Min(0) @Nullable Integer score,
    @Nullable Boolean verified,
    @Nullable Boolean newsletter) {}
