package dev.sluice.servicetests.internal;

import dev.sluice.reactor.internal.fetch.HttpUrl;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognizes credentials by their names. An ambiguous name counts as a credential. */
final class CredentialNames {
  private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z])(?=[A-Z])|[^A-Za-z]++");

  /** Fragments that mark a credential anywhere in a name, as in {@code clientsecret}. */
  private static final Pattern FRAGMENTS =
      Pattern.compile(
          "passw|passphrase|passcode|secret|token|credential|cookie|session|sessid|signature"
              + "|authoriz|authentic|(?:api|app|access|auth|private|license|subscription)key");

  /**
   * Words that mark a credential only as whole words, so that {@code author} does not match {@code
   * auth}.
   */
  private static final Set<String> WORDS =
      Set.of(
          "key",
          "keys",
          "auth",
          "oauth",
          "pass",
          "pw",
          "pwd",
          "pin",
          "otp",
          "sig",
          "sid",
          "jwt",
          "bearer",
          "csrf",
          "xsrf",
          "hmac",
          "assertion");

  /** A URL's user-info, or a name and what joins it to a value in a form, JSON, YAML or XML. */
  private static final Pattern LEAD =
      Pattern.compile(
          "://(?<user>[^/?#\\s\"]{1,2000})@"
              + "|<(?<element>[\\w:.-]{1,100}+)(?=[\\s>])"
              + "|form-data; ?name=\"(?<part>[^\"]{1,100}+)\"(?:.{0,200}+\\r?\\n){1,4}?\\r?\\n"
              + "|(?<![\\w.%-])(?<name>[\\w.%\\[\\]-]{1,100}+)\\\\?[\"']?+\\h{0,20}+(?<joint>=|:(?!//))\\s{0,100}+");

  private CredentialNames() {}

  static boolean isCredential(String name) {
    String[] words = WORD_BREAK.split(name, -1);
    return FRAGMENTS.matcher(String.join("", words).toLowerCase(Locale.ROOT)).find()
        || Arrays.stream(words).anyMatch(word -> WORDS.contains(word.toLowerCase(Locale.ROOT)));
  }

  /** Replaces the credentials in a text of any form, a URL or a broken document included. */
  static String replaceIn(String text, UnaryOperator<String> replacement) {
    var out = new StringBuilder();
    int done = 0;
    Matcher lead = LEAD.matcher(text);
    while (lead.find()) {
      int start = lead.end();
      int end = start;
      if (lead.group("user") != null) {
        start = lead.start("user");
        end = lead.end("user");
      } else if (lead.group("element") != null && isCredential(lead.group("element"))) {
        start = Math.min(text.length(), indexOf(text, ">", start) + 1);
        end = indexOf(text, "</" + lead.group("element"), start);
      } else if (lead.group("part") != null && isCredential(lead.group("part"))) {
        end = indexOf(text, "\n--", start);
      } else if (lead.group("name") != null && isCredential(HttpUrl.decode(lead.group("name")))) {
        end = endOfValue(text, start, lead.group("joint").equals("=") ? "&\r\n " : "\r\n");
      }
      if (end > start) {
        out.append(text, done, start).append(replacement.apply(text.substring(start, end)));
        done = end;
        lead.region(end, text.length());
      }
    }
    return out.append(text, done, text.length()).toString();
  }

  private static int endOfValue(String text, int start, String stops) {
    char first = start < text.length() ? text.charAt(start) : ' ';
    if ("{[|>".indexOf(first) >= 0) {
      return text.length();
    }
    boolean quoted = first == '"' || first == '\'';
    for (int at = quoted ? start + 1 : start; at < text.length(); at++) {
      char c = text.charAt(at);
      if (quoted ? c == first : stops.indexOf(c) >= 0) {
        return quoted ? at + 1 : at;
      } else if (quoted && c == '\\') {
        at++;
      }
    }
    return text.length();
  }

  private static int indexOf(String text, String part, int from) {
    int at = text.indexOf(part, from);
    return at < 0 ? text.length() : at;
  }
}
