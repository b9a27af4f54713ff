package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.IpaddrType;
import java.util.Map;

/**
 * An IP address, as a {@code String} in its short form. IPv6 zone ids and IPv4 addresses with
 * leading zeros are rejected.
 *
 * <p>{@code allow} and {@code deny} also take CIDR blocks and named ranges such as {@code private},
 * {@code loopback} and {@code special}. An IPv4-mapped address counts as its IPv4 address. An
 * allowed range inside a denied one is an exception to it; in every other overlap {@code deny}
 * wins. If all allowed ranges are such exceptions, an address in neither list is valid.
 */
public final class IpaddrSchema extends SchemaBuilder<IpaddrSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public IpaddrSchema() {
    this(Map.of());
  }

  private IpaddrSchema(Map<String, Object> options) {
    super(IpaddrType.TYPE, options);
  }

  @Override
  protected IpaddrSchema copy(Map<String, Object> options) {
    return new IpaddrSchema(options);
  }

  /** Accepts only addresses of version 4 or 6. */
  public IpaddrSchema version(int version) {
    return with(IpaddrType.VERSION, version);
  }

  /** Takes {@link #version(int)} from a reference. */
  public IpaddrSchema version(Ref ref) {
    return with(IpaddrType.VERSION, ref);
  }

  /** Removes {@link #version(int)}. */
  public IpaddrSchema version() {
    return without(IpaddrType.VERSION);
  }

  /** Turns a mapped address into IPv4 or, with version 6, an IPv4 address into its mapped form. */
  public IpaddrSchema ipv4Mapping() {
    return ipv4Mapping(true);
  }

  /** Sets or removes {@link #ipv4Mapping()}. */
  public IpaddrSchema ipv4Mapping(boolean on) {
    return withFlag(IpaddrType.IPV4_MAPPING, on);
  }

  /** Takes {@link #ipv4Mapping()} from a reference. */
  public IpaddrSchema ipv4Mapping(Ref ref) {
    return with(IpaddrType.IPV4_MAPPING, ref);
  }

  /**
   * Writes the address {@code short}, {@code long} with every group, or as an {@code array} of
   * numbers.
   */
  public IpaddrSchema format(String form) {
    return with(IpaddrType.FORMAT, form);
  }

  /** Takes {@link #format(String)} from a reference. */
  public IpaddrSchema format(Ref ref) {
    return with(IpaddrType.FORMAT, ref);
  }

  /** Removes {@link #format(String)}. */
  public IpaddrSchema format() {
    return without(IpaddrType.FORMAT);
  }
}
