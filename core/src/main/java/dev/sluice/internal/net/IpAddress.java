package dev.sluice.internal.net;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An IP address in 128 bits. An IPv4 address has the bits of its mapped form, ::ffff:a.b.c.d. */
public record IpAddress(long high, long low, boolean v4) {
  private static final long MAPPED = 0xFFFFL << 32;
  private static final int GROUPS = 8;
  private static final int MAX_LENGTH = 45;

  /** Reads the standard notations: no leading zeros in IPv4, and no zone. Else returns null. */
  public static @Nullable IpAddress parse(String text) {
    if (text.indexOf(':') >= 0) {
      return text.length() > MAX_LENGTH ? null : parseV6(text);
    }
    long bits = parseV4(text);
    return bits < 0 ? null : new IpAddress(0, MAPPED | bits, true);
  }

  static boolean isV4(String text) {
    return parseV4(text) >= 0;
  }

  private static long parseV4(String text) {
    long bits = 0;
    int start = 0;
    for (int left = 3; left >= 0; left--) {
      int end = Ascii.DIGITS.skip(text, start, text.length());
      int digits = end - start;
      boolean closed = left == 0 ? end == text.length() : text.startsWith(".", end);
      if (!closed || digits == 0 || digits > 3 || (digits > 1 && text.charAt(start) == '0')) {
        return -1;
      }
      int octet = Integer.parseInt(text, start, end, 10);
      if (octet > 0xFF) {
        return -1;
      }
      bits = bits << 8 | octet;
      start = end + 1;
    }
    return bits;
  }

  private static @Nullable IpAddress parseV6(String text) {
    int gap = text.indexOf("::");
    List<Integer> head = groups(gap < 0 ? text : text.substring(0, gap), gap < 0);
    List<Integer> tail = groups(gap < 0 ? "" : text.substring(gap + 2), true);
    if (head == null || tail == null) {
      return null;
    }
    int zeros = GROUPS - head.size() - tail.size();
    if (gap < 0 ? zeros != 0 : zeros < 1) {
      return null;
    }
    long high = 0;
    long low = 0;
    for (int i = 0; i < GROUPS; i++) {
      int inTail = i - head.size() - zeros;
      high = high << 16 | low >>> 48;
      low = low << 16 | (i < head.size() ? head.get(i) : inTail < 0 ? 0 : tail.get(inTail));
    }
    return new IpAddress(high, low, false);
  }

  private static @Nullable List<Integer> groups(String text, boolean mayEndInV4) {
    var groups = new ArrayList<Integer>();
    String[] parts = text.isEmpty() ? new String[0] : text.split(":", -1);
    for (int i = 0; i < parts.length; i++) {
      String part = parts[i];
      long v4 = mayEndInV4 && i == parts.length - 1 ? parseV4(part) : -1;
      if (v4 >= 0) {
        groups.add((int) (v4 >> 16));
        groups.add((int) (v4 & 0xFFFF));
      } else if (!part.isEmpty()
          && part.length() <= 4
          && Ascii.HEX.hasAll(part, 0, part.length())) {
        groups.add(Integer.parseInt(part, 16));
      } else {
        return null;
      }
    }
    return groups;
  }

  /** Whether this is an IPv4 address, plain or mapped. */
  public boolean holdsV4() {
    return high == 0 && low >>> 32 == 0xFFFF;
  }

  /** Returns the plain form of a mapped address, and any other as it is. */
  public IpAddress unmapped() {
    return new IpAddress(high, low, holdsV4());
  }

  /** Returns the mapped form of an IPv4 address, and any other as it is. */
  public IpAddress mapped() {
    return new IpAddress(high, low, false);
  }

  /** Returns the octets of IPv4 or the eight groups of IPv6. */
  public List<Integer> parts() {
    return v4
        ? IntStream.of(24, 16, 8, 0).mapToObj(shift -> (int) (low >> shift) & 0xFF).toList()
        : IntStream.range(0, GROUPS)
            .mapToObj(i -> (int) ((i < 4 ? high : low) >> (48 - 16 * (i % 4))) & 0xFFFF)
            .toList();
  }

  /** Writes every group. */
  public String toLongString() {
    return join(parts());
  }

  /** Writes the address with its first longest run of zero groups left out, as RFC 5952 asks. */
  @Override
  public String toString() {
    List<Integer> parts = parts();
    int longest = 1;
    int end = 0;
    int run = 0;
    for (int i = 0; !v4 && i < GROUPS; i++) {
      run = parts.get(i) == 0 ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        end = i + 1;
      }
    }
    return end == 0
        ? join(parts)
        : join(parts.subList(0, end - longest)) + "::" + join(parts.subList(end, GROUPS));
  }

  private String join(List<Integer> parts) {
    return parts.stream()
        .map(part -> Integer.toString(part, v4 ? 10 : 16))
        .collect(Collectors.joining(v4 ? "." : ":"));
  }
}
