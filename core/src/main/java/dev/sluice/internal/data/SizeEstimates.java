package dev.sluice.internal.data;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates how many bytes of heap a value takes. */
public final class SizeEstimates {
  private static final int OF_ANY_VALUE = 16;
  private static final int IN_OUTPUT = 4;
  private static final int LARGE = 1024;

  private SizeEstimates() {}

  public static long of(@Nullable Object value) {
    return add(value, OF_ANY_VALUE, Integer.MAX_VALUE, 0, Long.MAX_VALUE);
  }

  /** Estimates the output size of a shared value, which takes no new heap. */
  public static long asOutput(@Nullable Object value) {
    return add(value, IN_OUTPUT, Integer.MAX_VALUE, 0, Long.MAX_VALUE);
  }

  /** Ignores members that are nested deeper than {@code levels}. */
  public static long of(Object value, int levels) {
    return add(value, OF_ANY_VALUE, levels, 0, Long.MAX_VALUE);
  }

  /** Whether traversing the value costs clearly more than caching a result for it. */
  public static boolean isLarge(Object value) {
    return add(value, OF_ANY_VALUE, Integer.MAX_VALUE, 0, LARGE) > LARGE;
  }

  private static long add(@Nullable Object given, int each, int levels, long before, long enough) {
    Object value = given == null ? null : Views.plain(given);
    long sum = before + each;
    if (value instanceof String text) {
      return sum + text.length();
    } else if (value instanceof Map<?, ?> map && levels > 0) {
      for (Map.Entry<?, ?> member : map.entrySet()) {
        sum =
            add(
                member.getValue(),
                each,
                levels - 1,
                add(member.getKey(), each, 0, sum, enough),
                enough);
        if (sum > enough) {
          break;
        }
      }
    } else if (value instanceof List<?> list && levels > 0) {
      for (Object entry : list) {
        sum = add(entry, each, levels - 1, sum, enough);
        if (sum > enough) {
          break;
        }
      }
    }
    return sum;
  }
}
