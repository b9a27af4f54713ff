package dev.sluice.spring.openapi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A path of the contract. A request's segments are compared as Spring compares them: decoded, and
 * without their matrix variables. Empty segments do not count, so that no variant of a path that
 * the application may route can bypass the checks.
 */
final class PathTemplate {
  /**
   * Orders paths by their first differing segment: a literal first, then the one with more literal
   * characters.
   */
  static final Comparator<PathTemplate> CONCRETE_FIRST =
      (one, other) -> Arrays.compare(other.ranks, one.ranks);

  private static final Pattern VARIABLE = Pattern.compile("\\{([^}]*)}");

  private record Segment(
      Pattern exact, Pattern inAnyCase, List<String> names, boolean keepsMatrix) {}

  private final List<Segment> segments = new ArrayList<>();
  private final int[] ranks;
  private final boolean endsInSlash;

  /** {@code matrices} are the variables in the style {@code matrix}. */
  PathTemplate(String template, Set<String> matrices) {
    List<String> parts =
        Stream.of(template.split("/", -1)).filter(part -> !part.isEmpty()).toList();
    for (String part : parts) {
      List<String> names = VARIABLE.matcher(part).results().map(match -> match.group(1)).toList();
      String regex =
          Stream.of(VARIABLE.split(part, -1))
              .map(PathTemplate::literal)
              .collect(Collectors.joining("(.*)"));
      segments.add(
          new Segment(
              Pattern.compile(regex, Pattern.DOTALL),
              Pattern.compile(
                  regex, Pattern.DOTALL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE),
              names,
              part.contains(";") || !Collections.disjoint(names, matrices)));
    }
    this.ranks =
        parts.stream()
            .mapToInt(
                part ->
                    part.contains("{")
                        ? VARIABLE.matcher(part).replaceAll("").length()
                        : Integer.MAX_VALUE)
            .toArray();
    this.endsInSlash = template.endsWith("/");
  }

  /**
   * Returns the segments of a raw path, in which only the characters that separate values are still
   * encoded.
   */
  static List<String> segments(String rawPath) {
    return Stream.of(rawPath.split("/", -1))
        .filter(part -> !part.isEmpty())
        .map(Percents::exceptSeparators)
        .toList();
  }

  int size() {
    return segments.size();
  }

  boolean endsInSlash() {
    return endsInSlash;
  }

  boolean has(String variable) {
    return segments.stream().anyMatch(segment -> segment.names.contains(variable));
  }

  /**
   * Returns the variables, with their separators still encoded, or null. The path must have the
   * template's size.
   */
  @Nullable Map<String, String> match(List<String> path, boolean ignoresCase) {
    Map<String, String> variables = new HashMap<>();
    for (int index = 0; index < path.size(); index++) {
      Segment segment = segments.get(index);
      String text = path.get(index);
      int matrix = segment.keepsMatrix ? -1 : text.indexOf(';');
      Matcher parts =
          (ignoresCase ? segment.inAnyCase : segment.exact)
              .matcher(matrix < 0 ? text : text.substring(0, matrix));
      if (!parts.matches()) {
        return null;
      }
      for (int group = 0; group < segment.names.size(); group++) {
        variables.put(segment.names.get(group), parts.group(group + 1));
      }
    }
    return variables;
  }

  private static String literal(String text) {
    return Percents.exceptSeparators(text)
        .codePoints()
        .mapToObj(
            each ->
                ",=".indexOf(each) >= 0
                    ? "(?:%c|%%%02X)".formatted(each, each)
                    : Pattern.quote(Character.toString(each)))
        .collect(Collectors.joining());
  }
}
