package dev.sluice.internal.types.json;

import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.net.Hostnames;
import dev.sluice.internal.net.IpAddress;
import dev.sluice.internal.net.UriSyntax;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.time.Rfc3339;
import dev.sluice.internal.types.scalar.TextKind;
import java.util.Collections;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The values of {@code format} in JSON Schema and OpenAPI. Each holds for texts or for numbers, and
 * lets other values pass.
 */
public final class StandardFormats {

  private static final Pattern POINTER = Pattern.compile("(?:/(?:[^~]++|~[01])*+)?");
  private static final Pattern RELATIVE_POINTER =
      Pattern.compile("(?:0|[1-9]\\d*+)(?:#|" + POINTER + ")");

  /** The part of an address before its domain, by RFC 5321 and 6531. */
  private static final Pattern LOCAL_PART =
      Pattern.compile(
          "atom(?:\\.atom)*+|\"(?:[ !#-\\[\\]-~\\P{ASCII}]++|\\\\[ -~])*+\""
              .replace("atom", "[\\w!#$%&'*+/=?^`{|}~\\P{ASCII}-]++"));

  /** What RFC 5892 forbids in a host, or allows only beside certain letters. */
  private static final Pattern OUT_OF_CONTEXT =
      Pattern.compile(
          "[\\u0640\\u07fa\\u302e\\u302f\\u3031-\\u3035\\u303b]|(?<!l)\\u00b7|\\u00b7(?!l)|\\u0375(?!\\p{IsGreek})"
              + "|(?<!\\p{IsHebrew})[\\u05f3\\u05f4]|(?<![^.])(?![^.]*[\\p{IsHiragana}\\p{IsKatakana}\\p{IsHan}])[^.]*\\u30fb");

  private static final Map<String, BiPredicate<String, Limits>> OF_TEXTS =
      Map.ofEntries(
          cheap("date-time", Rfc3339::isDateTime),
          cheap("date", Rfc3339::isDate),
          cheap("time", Rfc3339::isTime),
          cheap("duration", Rfc3339::isDuration),
          costly("email", (text, work) -> Texts.isAscii(text) && isEmail(text, work)),
          costly("idn-email", StandardFormats::isEmail),
          costly("hostname", (text, work) -> Texts.isAscii(text) && isHostname(text, work)),
          costly("idn-hostname", StandardFormats::isHostname),
          cheap("ipv4", text -> isAddress(text, false)),
          cheap("ipv6", text -> isAddress(text, true)),
          cheap("uri", text -> UriSyntax.isUri(text, false, false)),
          cheap("uri-reference", text -> UriSyntax.isUri(text, false, true)),
          cheap("iri", text -> UriSyntax.isUri(text, true, false)),
          cheap("iri-reference", text -> UriSyntax.isUri(text, true, true)),
          cheap("uri-template", UriSyntax::isTemplate),
          cheap("uuid", Texts::isUuid),
          cheap("json-pointer", POINTER.asMatchPredicate()),
          cheap("relative-json-pointer", RELATIVE_POINTER.asMatchPredicate()),
          costly("regex", StandardFormats::isRegex),
          cheap("byte", TextKind.BASE64::admits));

  private static final Map<String, Predicate<Number>> OF_NUMBERS =
      Map.of(
          "int32", number -> isWithin(number, Integer.MIN_VALUE, Integer.MAX_VALUE),
          "int64", number -> isWithin(number, Long.MIN_VALUE, Long.MAX_VALUE),
          "float", number -> Float.isFinite(number.floatValue()),
          "double", number -> Double.isFinite(number.doubleValue()));

  public static final SortedSet<String> NAMES =
      Collections.unmodifiableSortedSet(
          Stream.concat(OF_TEXTS.keySet().stream(), OF_NUMBERS.keySet().stream())
              .collect(Collectors.toCollection(TreeSet::new)));

  private StandardFormats() {}

  static boolean admits(String format, Object value, Limits work) {
    return value instanceof String text
        ? OF_TEXTS.getOrDefault(format, (any, unused) -> true).test(text, work)
        : !(value instanceof Number number)
            || OF_NUMBERS.getOrDefault(format, any -> true).test(number);
  }

  private static Map.Entry<String, BiPredicate<String, Limits>> cheap(
      String name, Predicate<String> test) {
    return costly(name, (text, work) -> test.test(text));
  }

  private static Map.Entry<String, BiPredicate<String, Limits>> costly(
      String name, BiPredicate<String, Limits> test) {
    return Map.entry(name, test);
  }

  private static boolean isWithin(Number number, long min, long max) {
    return JsonKind.of(number) != JsonKind.NUMBER
        && Decimals.compare(number, min) >= 0
        && Decimals.compare(number, max) <= 0;
  }

  private static boolean isAddress(String text, boolean isV6) {
    return text.contains(":") == isV6 && IpAddress.parse(text) != null;
  }

  private static boolean isHostname(String text, Limits work) {
    return !text.endsWith(".")
        && Hostnames.isValid(text, work)
        && !OUT_OF_CONTEXT.matcher(Hostnames.canonical(text)).find();
  }

  private static boolean isEmail(String text, Limits work) {
    int at = text.lastIndexOf('@');
    String domain = text.substring(at + 1);
    if (at < 0 || !LOCAL_PART.matcher(text.substring(0, at)).matches()) {
      return false;
    } else if (!domain.startsWith("[") || !domain.endsWith("]")) {
      return isHostname(domain, work);
    }
    boolean isV6 = domain.regionMatches(true, 1, "IPv6:", 0, 5);
    return isAddress(domain.substring(isV6 ? 6 : 1, domain.length() - 1), isV6);
  }

  private static boolean isRegex(String text, Limits work) {
    try {
      Regex.parse("/" + (text.isEmpty() ? "(?:)" : text) + "/u", work);
      return true;
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }
}
