package dev.sluice.internal.types.common;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.model.Patterns;
import dev.sluice.internal.regex.Regex;
import dev.sluice.spi.Reader;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A list of names, such as keys, in which each {@code /body/flags} stands for all that it matches.
 */
public record Names(Set<String> literals, List<Regex> patterns) {
  public static final Names NONE = new Names(Set.of(), List.of());

  public static final Reader<Names> READER =
      Reader.of(
          Forms.oneOrList(Forms.text("key or /pattern/")),
          (argument, limits) -> {
            Set<String> literals = new LinkedHashSet<>();
            List<Regex> patterns = new ArrayList<>();
            for (Object name : requireNonNull(Reader.any().list().read(argument, limits))) {
              if (Patterns.isRegex(name)) {
                patterns.add(Patterns.literalOrRegex(name, limits));
              } else {
                literals.add(requireNonNull(Reader.text().read(name, limits)));
              }
            }
            return new Names(literals, patterns);
          });

  public boolean isEmpty() {
    return literals.isEmpty() && patterns.isEmpty();
  }

  public boolean contains(String name, Limits work) {
    if (literals.contains(name)) {
      return true;
    }
    for (Regex pattern : patterns) {
      if (pattern.test(name, work)) {
        return true;
      }
    }
    return false;
  }
}
