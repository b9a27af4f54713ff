package dev.sluice.internal.regex;

import static java.util.Map.entry;

import java.lang.Character.UnicodeScript;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The sets that {@code \p{...}} names, from the JDK's Unicode tables. */
final class UnicodeProperties {
  /** The general categories in the order of {@link Character#getType}, which skips one number. */
  private static final List<String> CATEGORIES =
      List.of(
          "Cn", "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Me", "Mc", "Nd", "Nl", "No", "Zs", "Zl", "Zp",
          "Cc", "Cf", "--", "Co", "Cs", "Pd", "Ps", "Pe", "Pc", "Po", "Sm", "Sc", "Sk", "So", "Pi",
          "Pf");

  private static final Map<String, String> SHORT_NAMES =
      pairs(
          """
          Letter L Cased_Letter LC Uppercase_Letter Lu Lowercase_Letter Ll Titlecase_Letter Lt
          Modifier_Letter Lm Other_Letter Lo Mark M Combining_Mark M Nonspacing_Mark Mn
          Spacing_Mark Mc Enclosing_Mark Me Number N Decimal_Number Nd digit Nd Letter_Number Nl
          Other_Number No Punctuation P punct P Connector_Punctuation Pc Dash_Punctuation Pd
          Open_Punctuation Ps Close_Punctuation Pe Initial_Punctuation Pi Final_Punctuation Pf
          Other_Punctuation Po Symbol S Math_Symbol Sm Currency_Symbol Sc Modifier_Symbol Sk
          Other_Symbol So Separator Z Space_Separator Zs Line_Separator Zl Paragraph_Separator Zp
          Other C Control Cc cntrl Cc Format Cf Surrogate Cs Private_Use Co Unassigned Cn
          Alphabetic Alpha Lowercase Lower Uppercase Upper White_Space space Ideographic Ideo
          ASCII_Hex_Digit AHex Bidi_Mirrored Bidi_M
          """);

  private static final Map<String, IntPredicate> BINARY =
      Map.ofEntries(
          entry("Any", c -> true),
          entry("ASCII", c -> c < 0x80),
          entry("AHex", c -> c < 0x80 && Character.digit(c, 16) >= 0),
          entry("Alpha", Character::isAlphabetic),
          entry("Assigned", Character::isDefined),
          entry("Bidi_M", Character::isMirrored),
          entry("Ideo", Character::isIdeographic),
          entry("Lower", Character::isLowerCase),
          entry("Upper", Character::isUpperCase),
          entry("space", c -> c == 0x85 || (c != 0xFEFF && CharSet.SPACE.contains(c))));

  /** Holds only binary properties and categories, so it stays small. */
  private static final Map<String, CharSet> KNOWN = new ConcurrentHashMap<>();

  private UnicodeProperties() {}

  /** Returns the set for what stands between the braces. */
  static CharSet named(String property) {
    int equals = property.indexOf('=');
    String value = property.substring(equals + 1);
    String name = SHORT_NAMES.getOrDefault(value, value);
    CharSet set =
        switch (property.substring(0, equals + 1)) {
          case "" -> BINARY.containsKey(name) ? binary(name, BINARY.get(name)) : category(name);
          case "gc=", "General_Category=" -> category(name);
          case "sc=", "Script=" -> script(value);
          default -> null;
        };
    if (set == null) {
      throw new IllegalArgumentException("a Unicode property is not supported");
    }
    return set;
  }

  private static CharSet binary(String name, IntPredicate test) {
    return KNOWN.computeIfAbsent(
        name, unused -> partition(test::test).getOrDefault(true, CharSet.ranges()));
  }

  private static @Nullable CharSet category(String name) {
    return BINARY.containsKey(name) ? null : KNOWN.computeIfAbsent(name, UnicodeProperties::union);
  }

  private static @Nullable CharSet union(String name) {
    var union = new CharSet.Builder();
    boolean known = false;
    for (var each : Categories.SETS.entrySet()) {
      String code = each.getKey();
      if (name.equals(code)
          || name.equals(code.substring(0, 1))
          || (name.equals("LC") && List.of("Lu", "Ll", "Lt").contains(code))) {
        union.add(each.getValue());
        known = true;
      }
    }
    return known ? union.build() : null;
  }

  private static @Nullable CharSet script(String name) {
    try {
      return Scripts.SETS.get(UnicodeScript.forName(name));
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  /** Sorts all code points into sets by a property, in one pass. */
  private static <K> Map<K, CharSet> partition(IntFunction<K> property) {
    var builders = new HashMap<K, CharSet.Builder>();
    int first = 0;
    K current = property.apply(0);
    for (int c = 1; c <= Character.MAX_CODE_POINT; c++) {
      K next = property.apply(c);
      if (!next.equals(current)) {
        builders.computeIfAbsent(current, unused -> new CharSet.Builder()).add(first, c - 1);
        first = c;
        current = next;
      }
    }
    builders
        .computeIfAbsent(current, unused -> new CharSet.Builder())
        .add(first, Character.MAX_CODE_POINT);
    var sets = new HashMap<K, CharSet>();
    builders.forEach((key, builder) -> sets.put(key, builder.build()));
    return sets;
  }

  private static Map<String, String> pairs(String text) {
    String[] words = text.strip().split("\\s+", -1);
    var pairs = new HashMap<String, String>();
    for (int i = 0; i < words.length; i += 2) {
      pairs.put(words[i], words[i + 1]);
    }
    return pairs;
  }

  private static final class Categories {
    static final Map<String, CharSet> SETS = partition(c -> CATEGORIES.get(Character.getType(c)));
  }

  private static final class Scripts {
    static final Map<UnicodeScript, CharSet> SETS = partition(UnicodeScript::of);
  }
}
