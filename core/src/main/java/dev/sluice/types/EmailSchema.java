package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.EmailType;
import java.util.Map;

/**
 * An email address, international ones included, as a {@code String}. Display names, quoted local
 * parts and addresses in brackets are rejected.
 */
public final class EmailSchema extends SchemaBuilder<EmailSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public EmailSchema() {
    this(Map.of());
  }

  private EmailSchema(Map<String, Object> options) {
    super(EmailType.TYPE, options);
  }

  @Override
  protected EmailSchema copy(Map<String, Object> options) {
    return new EmailSchema(options);
  }

  /** Puts the whole address in lower case. */
  public EmailSchema lowerCase() {
    return lowerCase(true);
  }

  /** Sets or removes {@link #lowerCase()}. */
  public EmailSchema lowerCase(boolean on) {
    return withFlag(EmailType.LOWER_CASE, on);
  }

  /** Takes {@link #lowerCase()} from a reference. */
  public EmailSchema lowerCase(Ref ref) {
    return with(EmailType.LOWER_CASE, ref);
  }

  /** Puts the domain in lower case, and removes a {@code +tag} and the dots that Gmail ignores. */
  public EmailSchema normalize() {
    return normalize(true);
  }

  /** Sets or removes {@link #normalize()}. */
  public EmailSchema normalize(boolean on) {
    return withFlag(EmailType.NORMALIZE, on);
  }

  /** Takes {@link #normalize()} from a reference. */
  public EmailSchema normalize(Ref ref) {
    return with(EmailType.NORMALIZE, ref);
  }

  /** Rejects a domain without a top-level domain, such as {@code localhost}. */
  public EmailSchema requireTld() {
    return requireTld(true);
  }

  /** Sets or removes {@link #requireTld()}. */
  public EmailSchema requireTld(boolean on) {
    return withFlag(EmailType.REQUIRE_TLD, on);
  }

  /** Takes {@link #requireTld()} from a reference. */
  public EmailSchema requireTld(Ref ref) {
    return with(EmailType.REQUIRE_TLD, ref);
  }

  /**
   * Requires that the domain has an MX record. This asks a name server, and so runs on Reactor
   * only.
   */
  public EmailSchema checkServer() {
    return checkServer(true);
  }

  /** Sets or removes {@link #checkServer()}. */
  public EmailSchema checkServer(boolean on) {
    return withFlag(EmailType.CHECK_SERVER, on);
  }

  /** Takes {@link #checkServer()} from a reference. */
  public EmailSchema checkServer(Ref ref) {
    return with(EmailType.CHECK_SERVER, ref);
  }
}
