package dev.sluice.internal.template;

import java.util.ArrayList;
import java.util.List;

/**
 * A path such as {@code ../items.[0].name} or {@code @root.title}.
 *
 * @param up how many blocks it goes outward first
 * @param mayBeVariable whether the first name can be a block parameter or a loop's variable
 */
record TemplatePath(int up, List<String> names, boolean mayBeVariable) {
  static TemplatePath parse(String text) {
    boolean variable = text.startsWith("@");
    var names = new ArrayList<String>();
    int up = 0;
    boolean anchored = false;
    int at = variable ? 1 : 0;
    while (at < text.length()) {
      int end = at + 1;
      if (text.startsWith("..", at)) {
        up++;
        end++;
        anchored = true;
      } else if (isSeparator(text.charAt(at))) {
        anchored |= at == 0;
      } else if (text.charAt(at) == '[') {
        end = closingBracket(text, at) + 1;
        names.add(text.substring(at + 1, end - 1).replace("\\]", "]"));
      } else {
        while (end < text.length() && !isSeparator(text.charAt(end))) {
          end++;
        }
        String name = text.substring(at, end);
        if (names.isEmpty() && name.equals("this")) {
          anchored = true;
        } else {
          names.add(name);
        }
      }
      at = end;
    }
    if (variable) {
      names.add(0, "@" + (names.isEmpty() ? "" : names.remove(0)));
    }
    return new TemplatePath(up, names, variable || (!anchored && !names.isEmpty()));
  }

  private static boolean isSeparator(char c) {
    return c == '.' || c == '/';
  }

  private static int closingBracket(String text, int open) {
    int at = open + 1;
    while (at < text.length() && (text.charAt(at) != ']' || text.charAt(at - 1) == '\\')) {
      at++;
    }
    return at;
  }
}
