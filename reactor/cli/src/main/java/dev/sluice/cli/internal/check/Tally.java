package dev.sluice.cli.internal.check;

import dev.sluice.Violation;
import dev.sluice.internal.data.Texts;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Counts the outcomes of a run, in bounded memory. */
final class Tally {
  private static final int COMMONEST = 10;

  /** Paths come from the data, so there can be any number. Later ones count in the total only. */
  private static final int MAX_GROUPS = 5_000;

  private static final int MAX_PATH = 200;
  private static final Pattern INDEX = Pattern.compile("/\\d++(?=/|$)");

  /**
   * The violations with one code at one path, where {@code *} stands for any index.
   *
   * @param message that of the first violation
   * @param varies whether others had another message
   */
  record Group(String path, String code, String message, boolean varies, long count) {
    Group plus(Violation next) {
      return new Group(path, code, message, varies || !message.equals(next.message()), count + 1);
    }
  }

  private record Key(String path, String code) {}

  private final Map<Key, Group> groups = new LinkedHashMap<>();
  private final Map<Key, Group> warningGroups = new LinkedHashMap<>();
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
    found.forEach(violation -> count(violation, groups));
  }

  void countSwallowed(long lines) {
    swallowed += lines;
  }

  void countWarning(Violation warning) {
    warnings++;
    count(warning, warningGroups);
  }

  private static void count(Violation violation, Map<Key, Group> groups) {
    String path = INDEX.matcher(Texts.crop(violation.path(), MAX_PATH)).replaceAll("/*");
    var key = new Key(path, violation.code());
    Group group = groups.get(key);
    if (group != null) {
      groups.put(key, group.plus(violation));
    } else if (groups.size() < MAX_GROUPS) {
      groups.put(key, new Group(path, key.code(), violation.message(), false, 1));
    }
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

  /** The further lines of rejects that may be several rows. */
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
    return commonest(groups);
  }

  List<Group> commonestWarnings() {
    return commonest(warningGroups);
  }

  private static List<Group> commonest(Map<Key, Group> groups) {
    return groups.values().stream()
        .sorted(Comparator.comparingLong(Group::count).reversed())
        .limit(COMMONEST)
        .toList();
  }
}
