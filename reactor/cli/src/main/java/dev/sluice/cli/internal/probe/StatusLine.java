package dev.sluice.cli.internal.probe;

import static java.util.stream.Collectors.joining;

import dev.sluice.internal.data.Texts;
import dev.sluice.servicetests.internal.ProbeResult;
import dev.sluice.servicetests.internal.Verdict;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The one line that a monitoring system reads: a status, a text and performance data. */
final class StatusLine {
  private static final int MAX_PROBLEMS = 5;
  private static final int MAX_VIOLATIONS = 3;
  private static final int MAX_PROBLEM_LENGTH = 400;

  private final List<ProbeResult> outcomes;
  private final List<ProbeResult> problems;

  StatusLine(List<ProbeResult> outcomes) {
    this.outcomes = outcomes;
    this.problems =
        outcomes.stream()
            .filter(outcome -> ProbeStatus.of(outcome) != ProbeStatus.OK)
            .sorted(Comparator.<ProbeResult, ProbeStatus>comparing(ProbeStatus::of).reversed())
            .toList();
  }

  /**
   * Returns the line without performance data. A {@code |} in the text is escaped, since it would
   * start the performance data.
   */
  static String of(ProbeStatus status, String text) {
    return "SLUICE " + status + " - " + Texts.escapeControls(text).replace("|", "\\u007c");
  }

  String text() {
    var text = new StringJoiner("; ");
    text.add(outcomes.size() - problems.size() + " of " + outcomes.size() + " OK");
    problems.stream().limit(MAX_PROBLEMS).map(StatusLine::brief).forEach(text::add);
    if (problems.size() > MAX_PROBLEMS) {
      text.add("and " + (problems.size() - MAX_PROBLEMS) + " more");
    }
    return of(ProbeStatus.of(outcomes), text.toString()) + " | " + performanceData();
  }

  /** Returns, in full, each problem that the line cuts short or leaves out. */
  List<String> overflow() {
    return IntStream.range(0, problems.size())
        .filter(i -> i >= MAX_PROBLEMS || !brief(problems.get(i)).equals(full(problems.get(i))))
        .mapToObj(problems::get)
        .map(problem -> problem.subject() + ": " + ProbeStatus.reason(problem).text())
        .toList();
  }

  private static String full(ProbeResult problem) {
    return describe(problem, Integer.MAX_VALUE);
  }

  private static String brief(ProbeResult problem) {
    String text = describe(problem, MAX_VIOLATIONS);
    return Texts.length(text) > MAX_PROBLEM_LENGTH
        ? Texts.crop(text, MAX_PROBLEM_LENGTH) + "..."
        : text;
  }

  private static String describe(ProbeResult problem, int maxViolations) {
    Verdict reason = ProbeStatus.reason(problem);
    int more = reason.violations().size() - maxViolations;
    String violations = reason.violations().stream().limit(maxViolations).collect(joining(", "));
    return (problem.subject() + ": " + reason.message() + " " + violations).strip()
        + (more > 0 ? ", and " + more + " more" : "");
  }

  private String performanceData() {
    var data = new StringJoiner(" ");
    Set<String> taken = new HashSet<>();
    for (ProbeResult outcome : outcomes) {
      String name = outcome.subject().replaceAll("[='|;\\\\]", "_");
      String label = name;
      for (int number = 2; !taken.add(label); number++) {
        label = name + " #" + number;
      }
      data.add(
          "'%s'=%ss;%s;%s;0"
              .formatted(
                  label,
                  ProbeResult.seconds(outcome.took()),
                  ProbeResult.seconds(outcome.slowAbove()),
                  ProbeResult.seconds(outcome.timeout())));
    }
    return data.toString();
  }
}
