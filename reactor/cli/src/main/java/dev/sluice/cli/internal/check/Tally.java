package dev.sluice.cli.internal.check;

import dev.sluice.Violation;
import dev.sluice.internal.data.Texts;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Counts the outcomes of a run, in bounded memory. */
final class Tally {
  private static final int COMMONEST = 10;

  /**
   * Paths come from the data, so their number is unbounded. At this limit, the rarer half of the
   * groups is evicted.
   */
  private static final int MAX_GROUPS = 5_000;

  private static final int MAX_PATH = 200;
  private static final Pattern INDEX = Pattern.compile("/\\d++(?=/|$)");

  /**
   * The violations with one code at one path, where {@code *} stands for any index.
   *
   * @param message that of the first violation
   * @param varies whether others had another message
   * @param missed how many more there may have been before the counting began
   */
  record Group(String path, String code, String message, boolean varies, long count, long missed) {
    Group plus(Violation next) {
      return new Group(
          path, code, message, varies || !message.equals(next.message()), count + 1, missed);
    }

    boolean isLowerBound() {
      return missed > 0;
    }

    long atMost() {
      return count + missed;
    }
  }

  private record Key(String path, String code) {}

  private final Groups groups = new Groups();
  private final Groups warningGroups = new Groups();
  private long warnings;
  private long valid;
  private long rejected;
  private long violations;
  private long swallowed;

  void countValid() {
    valid++;
  }

  void countRejected(List<Violation> found) {
    rejected++;
    violations += found.size();
    found.forEach(groups::count);
  }

  void countSwallowed(long lines) {
    swallowed += lines;
  }

  void countWarning(Violation warning) {
    warnings++;
    warningGroups.count(warning);
  }

  long records() {
    return valid + rejected;
  }

  long valid() {
    return valid;
  }

  long rejected() {
    return rejected;
  }

  /**
   * The extra lines of rejected CSV rows with a broken quote, each of which may have been a row.
   */
  long swallowed() {
    return swallowed;
  }

  long violations() {
    return violations;
  }

  long warnings() {
    return warnings;
  }

  List<Group> commonest() {
    return groups.commonest();
  }

  List<Group> commonestWarnings() {
    return warningGroups.commonest();
  }

  /** Lossy counting: a group with more than 2 in {@code MAX_GROUPS} of all faults is never lost. */
  private static final class Groups {
    private final Map<Key, Group> byKey = new LinkedHashMap<>();

    /** An upper bound on the count of any evicted group. */
    private long forgotten;

    void count(Violation violation) {
      String path = INDEX.matcher(Texts.crop(violation.path(), MAX_PATH)).replaceAll("/*");
      var key = new Key(path, violation.code());
      Group group = byKey.get(key);
      if (group == null) {
        group = new Group(path, key.code(), violation.message(), false, 0, forgotten);
      }
      byKey.put(key, group.plus(violation));
      if (byKey.size() > MAX_GROUPS) {
        List<Group> rarer = sortedBy(Group::atMost).skip(MAX_GROUPS / 2).toList();
        forgotten = rarer.get(0).atMost();
        rarer.forEach(each -> byKey.remove(new Key(each.path(), each.code())));
      }
    }

    List<Group> commonest() {
      return sortedBy(Group::count).limit(COMMONEST).toList();
    }

    private Stream<Group> sortedBy(ToLongFunction<Group> amount) {
      return byKey.values().stream().sorted(Comparator.comparingLong(amount).reversed());
    }
  }
}
