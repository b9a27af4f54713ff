package dev.sluice.examples.benchmarks;

import jakarta.validation.Valid;
import jakarta.validation.constraints.*;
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
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The classes that are profiled when Sluice is tuned. */
@SuppressWarnings("NullAway.Init") // The mapper sets the fields of a bean.
public final class TunedClasses {
  private TunedClasses() {}

  public enum Status {
    DRAFT,
    SENT,
    PAID,
    VOID
  }

  public enum Tax {
    STANDARD,
    REDUCED,
    EXEMPT
  }

  public record Invoice(
      @NotNull UUID id,
      @NotNull Instant issuedAt,
      @NotNull LocalDate due,
      @NotNull Status status,
      @NotNull @Valid Party buyer,
      @NotEmpty List<@Valid Line> lines,
      @NotNull @Positive BigDecimal total) {}

  public record Party(
      @NotNull UUID id, @NotBlank @Size(max = 80) String name, @NotNull @Email String email) {}

  public record Line(
      @NotBlank @Size(max = 120) String title,
      @Min(1) @Max(1000) int quantity,
      @NotNull @DecimalMin("0.01") BigDecimal price,
      @NotNull Tax tax) {}

  public static final class Account {
    @NotNull
    @Min(1)
    private Long id;

    @Size(max = 80)
    private @Nullable String name;

    @Size(max = 80)
    private @Nullable String city;

    @Size(max = 80)
    private @Nullable String company;

    @Size(max = 80)
    private @Nullable String role;

    @Size(max = 10)
    private @Nullable List<@NotBlank String> topics;

    @Min(0)
    private @Nullable Integer age;

    @Min(0)
    private int followers;

    private @Nullable Status status;
    private boolean verified;
    private @Nullable Boolean newsletter;

    public Long getId() {
      return id;
    }

    public void setId(Long id) {
      this.id = id;
    }

    public @Nullable String getName() {
      return name;
    }

    public void setName(@Nullable String name) {
      this.name = name;
    }

    public @Nullable String getCity() {
      return city;
    }

    public void setCity(@Nullable String city) {
      this.city = city;
    }

    public @Nullable String getCompany() {
      return company;
    }

    public void setCompany(@Nullable String company) {
      this.company = company;
    }

    public @Nullable String getRole() {
      return role;
    }

    public void setRole(@Nullable String role) {
      this.role = role;
    }

    public @Nullable List<String> getTopics() {
      return topics;
    }

    public void setTopics(@Nullable List<String> topics) {
      this.topics = topics;
    }

    public @Nullable Integer getAge() {
      return age;
    }

    public void setAge(@Nullable Integer age) {
      this.age = age;
    }

    public int getFollowers() {
      return followers;
    }

    public void setFollowers(int followers) {
      this.followers = followers;
    }

    public @Nullable Status getStatus() {
      return status;
    }

    public void setStatus(@Nullable Status status) {
      this.status = status;
    }

    public boolean getVerified() {
      return verified;
    }

    public void setVerified(boolean verified) {
      this.verified = verified;
    }

    public @Nullable Boolean getNewsletter() {
      return newsletter;
    }

    public void setNewsletter(@Nullable Boolean newsletter) {
      this.newsletter = newsletter;
    }
  }

  /** Its constructor changes what it gets, so the object has to be judged. */
  public record Booking(
      @NotNull UUID id,
      @NotBlank @Size(max = 80) String guest,
      @NotNull LocalDate arrival,
      @Min(1) @Max(30) int nights,
      @NotEmpty List<@Valid Room> rooms) {
    public Booking {
      guest = guest.strip();
      rooms = List.copyOf(rooms);
    }
  }

  public record Room(
      @NotBlank String kind, @Min(1) @Max(6) int beds, @NotNull @Positive BigDecimal rate) {}
}
