package dev.sluice.internal.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the text that replaces a match, with JavaScript's {@code $} forms. */
final class Replacement {
  private Replacement() {}

  /** Returns the pieces that make up the replacement of each match in {@code text}. */
  static List<Function<Match, String>> parse(String template, Program program, String text) {
    var pieces = new ArrayList<Function<Match, String>>();
    var in = new Cursor(template);
    int lastBracket = template.lastIndexOf('>');
    int plainFrom = 0;
    for (int at = template.indexOf('$'); at >= 0; at = template.indexOf('$', in.position())) {
      in.moveTo(at + 1);
      Function<Match, String> form =
          at < lastBracket && !program.names().isEmpty() && in.take("<")
              ? named(program.names().get(in.until(">")))
              : form(in, program.groupCount(), text);
      if (form != null) {
        addPlain(template.substring(plainFrom, at), pieces);
        pieces.add(form);
        plainFrom = in.position();
      }
    }
    addPlain(template.substring(plainFrom), pieces);
    return pieces;
  }

  private static void addPlain(String plain, List<Function<Match, String>> pieces) {
    if (!plain.isEmpty()) {
      pieces.add(match -> plain);
    }
  }

  private static Function<Match, String> named(@Nullable Integer group) {
    return group == null ? match -> "" : match -> match.group(group);
  }

  private static @Nullable Function<Match, String> form(Cursor in, int groupCount, String text) {
    if (in.seesOneOf("$&`'")) {
      return switch (in.next(false)) {
        case '$' -> match -> "$";
        case '&' -> match -> match.group(0);
        case '`' -> match -> text.substring(0, match.start());
        default -> match -> text.substring(match.end());
      };
    }
    int start = in.position();
    for (int digits = 2; digits > 0; digits--) {
      int group = in.number(10, digits, digits);
      if (group >= 1 && group <= groupCount) {
        return match -> match.group(group);
      }
      in.moveTo(start);
    }
    return null;
  }
}
