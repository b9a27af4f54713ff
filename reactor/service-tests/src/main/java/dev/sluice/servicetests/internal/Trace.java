package dev.sluice.servicetests.internal;

import dev.sluice.internal.data.Booleans;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** What is logged, as the variables {@code VERBOSE} and {@code DEBUG} say, and where. */
public final class Trace {
  private final boolean verbose;
  private final List<Pattern> included = new ArrayList<>();
  private final List<Pattern> excluded = new ArrayList<>();
  private final Consumer<String> verboseLines;
  private final Consumer<String> debugLines;

  /**
   * {@code DEBUG} lists logger names, in which {@code *} is a wildcard and a leading minus
   * excludes.
   */
  Trace(
      Map<String, String> environment, Consumer<String> verboseLines, Consumer<String> debugLines) {
    String flag = environment.getOrDefault("VERBOSE", "");
    this.verbose = !flag.isBlank() && !Boolean.FALSE.equals(Booleans.parse(flag));
    this.verboseLines = verboseLines;
    this.debugLines = debugLines;
    for (String name : environment.getOrDefault("DEBUG", "").split("[\\s,]+", -1)) {
      boolean excludes = name.startsWith("-");
      String literal = Pattern.quote(excludes ? name.substring(1) : name);
      if (!name.isEmpty()) {
        (excludes ? excluded : included).add(Pattern.compile(literal.replace("*", "\\E.*\\Q")));
      }
    }
  }

  /** The consumers may block, and may be called from several threads at once. */
  public static Trace fromEnvironment(Consumer<String> verboseLines, Consumer<String> debugLines) {
    return new Trace(System.getenv(), verboseLines, debugLines);
  }

  boolean isOn() {
    return verbose || !included.isEmpty();
  }

  void verbose(Supplier<String> line) {
    if (verbose) {
      verboseLines.accept(line.get());
    }
  }

  void debug(String name, Supplier<String> line) {
    Predicate<Pattern> matches = pattern -> pattern.matcher(name).matches();
    if (included.stream().anyMatch(matches) && excluded.stream().noneMatch(matches)) {
      debugLines.accept(name + " " + line.get());
    }
  }
}
