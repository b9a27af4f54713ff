package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.UrlType;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A URL, as a {@code String} in normal form. It needs a host unless its protocol is listed. Spaces,
 * control characters and the spellings of a host on which browsers and libraries disagree are
 * rejected. No name is ever resolved.
 */
public final class UrlSchema extends SchemaBuilder<UrlSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public UrlSchema() {
    this(Map.of());
  }

  private UrlSchema(Map<String, Object> options) {
    super(UrlType.TYPE, options);
  }

  @Override
  protected UrlSchema copy(Map<String, Object> options) {
    return new UrlSchema(options);
  }

  /** Resolves a relative URL against this one, before the other rules see it. */
  public UrlSchema toAbsoluteBase(String base) {
    return with(UrlType.TO_ABSOLUTE_BASE, base);
  }

  /** Takes {@link #toAbsoluteBase(String)} from a reference. */
  public UrlSchema toAbsoluteBase(Ref ref) {
    return with(UrlType.TO_ABSOLUTE_BASE, ref);
  }

  /** Removes {@link #toAbsoluteBase(String)}. */
  public UrlSchema toAbsoluteBase() {
    return without(UrlType.TO_ABSOLUTE_BASE);
  }

  /** Accepts relative URLs too. The rules on hosts apply to {@code //host/path}. */
  public UrlSchema allowRelative() {
    return allowRelative(true);
  }

  /** Sets or removes {@link #allowRelative()}. */
  public UrlSchema allowRelative(boolean on) {
    return withFlag(UrlType.ALLOW_RELATIVE, on);
  }

  /** Takes {@link #allowRelative()} from a reference. */
  public UrlSchema allowRelative(Ref ref) {
    return with(UrlType.ALLOW_RELATIVE, ref);
  }

  /** Removes the query and the fragment. */
  public UrlSchema removeQuery() {
    return removeQuery(true);
  }

  /** Sets or removes {@link #removeQuery()}. */
  public UrlSchema removeQuery(boolean on) {
    return withFlag(UrlType.REMOVE_QUERY, on);
  }

  /** Takes {@link #removeQuery()} from a reference. */
  public UrlSchema removeQuery(Ref ref) {
    return with(UrlType.REMOVE_QUERY, ref);
  }

  /** Accepts only these protocols, such as {@code https}. An empty call removes the option. */
  public UrlSchema allowProtocols(String... protocols) {
    return withValues(UrlType.ALLOW_PROTOCOLS, protocols);
  }

  /** Takes {@link #allowProtocols(String...)} from a reference. */
  public UrlSchema allowProtocols(Ref ref) {
    return with(UrlType.ALLOW_PROTOCOLS, ref);
  }

  /**
   * Accepts only these hosts. An empty call removes the option. Each is a name, {@code *.name} for
   * its subdomains, an address, a CIDR block or {@code /pattern/}.
   */
  public UrlSchema hostsAllowed(String... hosts) {
    return withValues(UrlType.HOSTS_ALLOWED, hosts);
  }

  /** Accepts only the hosts that match, in lower-case ASCII and without a final dot. */
  public UrlSchema hostsAllowed(Pattern host) {
    return with(UrlType.HOSTS_ALLOWED, host);
  }

  /** Takes {@link #hostsAllowed(String...)} from a reference. */
  public UrlSchema hostsAllowed(Ref ref) {
    return with(UrlType.HOSTS_ALLOWED, ref);
  }

  /**
   * Rejects these hosts, written as for {@link #hostsAllowed(String...)}. An empty call removes the
   * option.
   */
  public UrlSchema hostsDenied(String... hosts) {
    return withValues(UrlType.HOSTS_DENIED, hosts);
  }

  /** Rejects the hosts that match, in lower-case ASCII and without a final dot. */
  public UrlSchema hostsDenied(Pattern host) {
    return with(UrlType.HOSTS_DENIED, host);
  }

  /** Takes {@link #hostsDenied(String...)} from a reference. */
  public UrlSchema hostsDenied(Ref ref) {
    return with(UrlType.HOSTS_DENIED, ref);
  }
}
