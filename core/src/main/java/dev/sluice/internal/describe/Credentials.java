package dev.sluice.internal.describe;

import dev.sluice.internal.data.Values;
import java.net.URL;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the user, password and query of URLs out of what is published. */
public final class Credentials {
  private static final Pattern USER = Pattern.compile("(?<=://)[^/?#\\s]*@");

  /** Matches each URL whole, so that a long string is scanned only once. */
  private static final Pattern URL = Pattern.compile("://[^\\s\"?]*+(\\?[^\\s\"]*+)?");

  private Credentials() {}

  public static String hide(String text) {
    return URL.matcher(USER.matcher(text).replaceAll(""))
        .replaceAll(
            url -> {
              String query = url.group(1);
              boolean hasValues = query != null && query.contains("=");
              return Matcher.quoteReplacement(
                  hasValues ? url.group().replace(query, "?…") : url.group());
            });
  }

  public static boolean occurIn(Object value) {
    String text = Values.text(value);
    return !hide(text).equals(text);
  }
}
