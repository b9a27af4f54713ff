package dev.sluice.internal.net;

import static java.util.Map.entry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One address, a CIDR block or a named range. A mapped IPv4 address counts as that address. */
public final class IpRange implements Range<IpAddress, IpRange> {
  private static final int BITS = 128;
  private static final int V4_PREFIX = 96;

  private static final Map<String, List<Block>> SPECIAL =
      Map.ofEntries(
          entry("unspecified", blocks("0.0.0.0/8 ::")),
          entry("broadcast", blocks("255.255.255.255")),
          entry("multicast", blocks("224.0.0.0/4 ff00::/8")),
          entry("linkLocal", blocks("169.254.0.0/16 fe80::/10")),
          entry("loopback", blocks("127.0.0.0/8 ::1")),
          entry("private", blocks("10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 fc00::/7")),
          entry("uniqueLocal", blocks("fc00::/7")),
          entry("carrierGradeNat", blocks("100.64.0.0/10")),
          entry("rfc6145", blocks("::ffff:0:0:0/96")),
          entry("rfc6052", blocks("64:ff9b::/96 64:ff9b:1::/48")),
          entry("6to4", blocks("2002::/16")),
          entry("teredo", blocks("2001::/32")),
          entry(
              "reserved",
              blocks(
                  "192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 198.18.0.0/15 198.51.100.0/24"
                      + " 203.0.113.0/24 240.0.0.0/4 ::/96 100::/64 2001:2::/48 2001:db8::/32"
                      + " 3fff::/20 fec0::/10")));

  private static final Map<String, List<Block>> NAMED = named();

  private final String text;
  private final List<Block> blocks;

  private record Block(IpAddress base, int prefix) {
    boolean covers(Block inner) {
      return prefix <= inner.prefix && contains(inner.base);
    }

    boolean contains(IpAddress address) {
      long high = base.high() ^ address.high();
      int shared =
          high != 0
              ? Long.numberOfLeadingZeros(high)
              : Long.SIZE + Long.numberOfLeadingZeros(base.low() ^ address.low());
      // An IPv6 block such as ::/0 does not match IPv4 addresses, although it spans their mapped
      // form.
      return shared >= prefix && (prefix >= V4_PREFIX || !address.holdsV4());
    }
  }

  private IpRange(String text, List<Block> blocks) {
    this.text = text;
    this.blocks = blocks;
  }

  /** Returns the names that {@link #parse} knows. */
  public static List<String> names() {
    return List.copyOf(NAMED.keySet());
  }

  /** Reads an address, a block or a name in any case; else returns null. */
  public static @Nullable IpRange parse(String text) {
    List<Block> named = NAMED.get(text);
    return named == null ? parseBlock(text) : new IpRange(text, named);
  }

  static @Nullable IpRange parseBlock(String text) {
    Block block = block(text);
    return block == null ? null : new IpRange(text, List.of(block));
  }

  @Override
  public boolean contains(IpAddress address) {
    // A loop, since this runs per range and value, and a stream would cost ten times the test.
    for (Block block : blocks) {
      if (block.contains(address)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean covers(IpRange other) {
    return (blocks.size() == 1 && other.blocks.size() == 1)
        ? blocks.get(0).covers(other.blocks.get(0))
        : other.blocks.stream()
            .allMatch(inner -> blocks.stream().anyMatch(outer -> outer.covers(inner)));
  }

  @Override
  public String toString() {
    return text;
  }

  private static @Nullable Block block(String text) {
    int slash = text.indexOf('/');
    IpAddress base = IpAddress.parse(slash < 0 ? text : text.substring(0, slash));
    if (base == null || slash < 0) {
      return base == null ? null : new Block(base, BITS);
    }
    String digits = text.substring(slash + 1);
    if (digits.isEmpty()
        || digits.length() > 3
        || !Ascii.DIGITS.hasAll(digits, 0, digits.length())) {
      return null;
    }
    int prefix = Integer.parseInt(digits) + (base.v4() ? V4_PREFIX : 0);
    return prefix > BITS ? null : new Block(base, prefix);
  }

  private static List<Block> blocks(String list) {
    return Arrays.stream(list.split(" ")).map(IpRange::block).toList();
  }

  private static Map<String, List<Block>> named() {
    var named = new TreeMap<String, List<Block>>(String.CASE_INSENSITIVE_ORDER);
    named.putAll(SPECIAL);
    named.put("special", SPECIAL.values().stream().flatMap(List::stream).toList());
    return named;
  }
}
