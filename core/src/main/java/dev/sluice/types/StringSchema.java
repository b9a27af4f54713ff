package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.types.scalar.JavaPatternEntry;
import dev.sluice.internal.types.scalar.JavaStringOptions;
import dev.sluice.internal.types.scalar.StringType;
import dev.sluice.internal.types.scalar.TextKind;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A string. It is cleaned and then checked. Options run in the order of their table in the manual,
 * whatever the order of the calls. Lengths count code points.
 */
public final class StringSchema extends SchemaBuilder<StringSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public StringSchema() {
    this(Map.of());
  }

  private StringSchema(Map<String, Object> options) {
    super(StringType.TYPE, options);
  }

  @Override
  protected StringSchema copy(Map<String, Object> options) {
    return new StringSchema(options);
  }

  /** Converts other values to strings; maps and lists become JSON. */
  public StringSchema makeString() {
    return makeString(true);
  }

  /** Sets or removes {@link #makeString()}. */
  public StringSchema makeString(boolean on) {
    return withFlag(StringType.MAKE_STRING, on);
  }

  /** Takes {@link #makeString()} from a reference. */
  public StringSchema makeString(Ref ref) {
    return with(StringType.MAKE_STRING, ref);
  }

  /** Keeps control characters. Otherwise all but CR and LF are removed. */
  public StringSchema allowControls() {
    return allowControls(true);
  }

  /** Sets or removes {@link #allowControls()}. */
  public StringSchema allowControls(boolean on) {
    return withFlag(StringType.ALLOW_CONTROLS, on);
  }

  /** Takes {@link #allowControls()} from a reference. */
  public StringSchema allowControls(Ref ref) {
    return with(StringType.ALLOW_CONTROLS, ref);
  }

  /** Removes HTML tags and comments. */
  public StringSchema stripTags() {
    return stripTags(true);
  }

  /** Sets or removes {@link #stripTags()}. */
  public StringSchema stripTags(boolean on) {
    return withFlag(StringType.STRIP_TAGS, on);
  }

  /** Takes {@link #stripTags()} from a reference. */
  public StringSchema stripTags(Ref ref) {
    return with(StringType.STRIP_TAGS, ref);
  }

  /** Puts the string in lower case. */
  public StringSchema lowerCase() {
    return lowerCase(true);
  }

  /** Sets or removes {@link #lowerCase()}. */
  public StringSchema lowerCase(boolean on) {
    return withFlag(StringType.LOWER_CASE, on);
  }

  /** Takes {@link #lowerCase()} from a reference. */
  public StringSchema lowerCase(Ref ref) {
    return with(StringType.LOWER_CASE, ref);
  }

  /** With {@code "first"}, puts only the first non-space character in lower case. */
  public StringSchema lowerCase(String which) {
    return with(StringType.LOWER_CASE, which);
  }

  /** Puts the string in upper case. */
  public StringSchema upperCase() {
    return upperCase(true);
  }

  /** Sets or removes {@link #upperCase()}. */
  public StringSchema upperCase(boolean on) {
    return withFlag(StringType.UPPER_CASE, on);
  }

  /** Takes {@link #upperCase()} from a reference. */
  public StringSchema upperCase(Ref ref) {
    return with(StringType.UPPER_CASE, ref);
  }

  /** With {@code "first"}, puts only the first non-space character in upper case. */
  public StringSchema upperCase(String which) {
    return with(StringType.UPPER_CASE, which);
  }

  /** Adds a replacement of a literal's first occurrence, or of what {@code /body/flags} matches. */
  public StringSchema replace(String target, String replacement) {
    return adding(StringType.REPLACE, List.of(target, replacement));
  }

  /** Adds a replacement of every match. The replacement can use {@code $1} and {@code $&}. */
  public StringSchema replace(Pattern target, String replacement) {
    return replace(Regex.textOf(target) + "g", replacement);
  }

  /** Takes the replacements from a reference. */
  public StringSchema replace(Ref ref) {
    return with(StringType.REPLACE, ref);
  }

  /** Removes all replacements. */
  public StringSchema replace() {
    return without(StringType.REPLACE);
  }

  /** Removes spaces, Unicode's too, at both ends. */
  public StringSchema trim() {
    return trim(true);
  }

  /** Sets or removes {@link #trim()}. */
  public StringSchema trim(boolean on) {
    return withFlag(StringType.TRIM, on);
  }

  /** Takes {@link #trim()} from a reference. */
  public StringSchema trim(Ref ref) {
    return with(StringType.TRIM, ref);
  }

  /** Truncates the string after this many characters. */
  public StringSchema crop(int length) {
    return with(StringType.CROP, length);
  }

  /** Takes {@link #crop(int)} from a reference. */
  public StringSchema crop(Ref ref) {
    return with(StringType.CROP, ref);
  }

  /** Removes {@link #crop(int)}. */
  public StringSchema crop() {
    return without(StringType.CROP);
  }

  /** Sets the minimum number of characters. */
  public StringSchema minLength(int length) {
    return with(StringType.MIN_LENGTH, length);
  }

  /** Takes {@link #minLength(int)} from a reference. */
  public StringSchema minLength(Ref ref) {
    return with(StringType.MIN_LENGTH, ref);
  }

  /** Removes {@link #minLength(int)}. */
  public StringSchema minLength() {
    return without(StringType.MIN_LENGTH);
  }

  /** Sets the maximum number of characters. */
  public StringSchema maxLength(int length) {
    return with(StringType.MAX_LENGTH, length);
  }

  /** Takes {@link #maxLength(int)} from a reference. */
  public StringSchema maxLength(Ref ref) {
    return with(StringType.MAX_LENGTH, ref);
  }

  /** Removes {@link #maxLength(int)}. */
  public StringSchema maxLength() {
    return without(StringType.MAX_LENGTH);
  }

  /** Accepts only these strings. An empty call removes the option. */
  public StringSchema values(String... values) {
    return withValues(StringType.VALUES, values);
  }

  /** Accepts only these strings. */
  public StringSchema values(Collection<String> values) {
    return with(StringType.VALUES, values);
  }

  /** Takes {@link #values(String...)} from a reference. */
  public StringSchema values(Ref ref) {
    return with(StringType.VALUES, ref);
  }

  /** Requires this prefix. */
  public StringSchema startsWith(String start) {
    return with(StringType.STARTS_WITH, start);
  }

  /** Takes {@link #startsWith(String)} from a reference. */
  public StringSchema startsWith(Ref ref) {
    return with(StringType.STARTS_WITH, ref);
  }

  /** Removes {@link #startsWith(String)}. */
  public StringSchema startsWith() {
    return without(StringType.STARTS_WITH);
  }

  /** Requires this suffix. */
  public StringSchema endsWith(String end) {
    return with(StringType.ENDS_WITH, end);
  }

  /** Takes {@link #endsWith(String)} from a reference. */
  public StringSchema endsWith(Ref ref) {
    return with(StringType.ENDS_WITH, ref);
  }

  /** Removes {@link #endsWith(String)}. */
  public StringSchema endsWith() {
    return without(StringType.ENDS_WITH);
  }

  /**
   * Adds a regular expression, plain or {@code /body/flags}, that must match somewhere in the
   * string.
   */
  public StringSchema match(String regex) {
    return options().containsKey(StringType.MATCH.name())
        ? adding(StringType.MATCH, regex)
        : with(StringType.MATCH, regex);
  }

  /**
   * Adds a pattern that must match somewhere in the string. It is read with JavaScript's meaning.
   */
  public StringSchema match(Pattern pattern) {
    return match(Regex.textOf(pattern));
  }

  /** Takes {@link #match(String)} from a reference. */
  public StringSchema match(Ref ref) {
    return with(StringType.MATCH, ref);
  }

  /** Removes every {@link #match(String)}. */
  public StringSchema match() {
    return without(StringType.MATCH);
  }

  /** Adds a regular expression, plain or {@code /body/flags}, that must match nowhere. */
  public StringSchema matchNot(String regex) {
    return options().containsKey(StringType.MATCH_NOT.name())
        ? adding(StringType.MATCH_NOT, regex)
        : with(StringType.MATCH_NOT, regex);
  }

  /** Adds a pattern that must match nowhere. It is read with JavaScript's meaning. */
  public StringSchema matchNot(Pattern pattern) {
    return matchNot(Regex.textOf(pattern));
  }

  /** Takes {@link #matchNot(String)} from a reference. */
  public StringSchema matchNot(Ref ref) {
    return with(StringType.MATCH_NOT, ref);
  }

  /** Removes every {@link #matchNot(String)}. */
  public StringSchema matchNot() {
    return without(StringType.MATCH_NOT);
  }

  /**
   * Counts lengths in UTF-16 units, as {@link String#length()} does. Unless the schema is strict,
   * it also converts a number or boolean to a string, as Jackson does: {@code 10.50} gives "10.50".
   */
  public StringSchema asJava() {
    return asJava(true);
  }

  /** Sets or removes {@link #asJava()}. */
  public StringSchema asJava(boolean on) {
    return withFlag(JavaStringOptions.AS_JAVA, on);
  }

  /** Takes {@link #asJava()} from a reference. */
  public StringSchema asJava(Ref ref) {
    return with(JavaStringOptions.AS_JAVA, ref);
  }

  /** Rejects a string that {@linkplain String#isBlank() is blank}, as {@code @NotBlank} does. */
  public StringSchema notBlank() {
    return notBlank(true);
  }

  /** Sets or removes {@link #notBlank()}. */
  public StringSchema notBlank(boolean on) {
    return withFlag(JavaStringOptions.NOT_BLANK, on);
  }

  /** Takes {@link #notBlank()} from a reference. */
  public StringSchema notBlank(Ref ref) {
    return with(JavaStringOptions.NOT_BLANK, ref);
  }

  /** Validates as Hibernate Validator's {@code @Email} does, which accepts the empty string. */
  public StringSchema javaEmail() {
    return javaEmail(true);
  }

  /** Sets or removes {@link #javaEmail()}. */
  public StringSchema javaEmail(boolean on) {
    return withFlag(JavaStringOptions.EMAIL, on);
  }

  /** Takes {@link #javaEmail()} from a reference. */
  public StringSchema javaEmail(Ref ref) {
    return with(JavaStringOptions.EMAIL, ref);
  }

  /** Adds a {@link Pattern}, with its flags inline, that must match the whole string. */
  public StringSchema javaPattern(String regexp) {
    return addingJavaPattern(regexp);
  }

  /** Adds a {@link #javaPattern(String)} with the template of its message. */
  public StringSchema javaPattern(String regexp, String message) {
    return addingJavaPattern(JavaPatternEntry.written(regexp, message));
  }

  /** Adds a {@link #javaPattern(String)} with a template for each language tag. */
  public StringSchema javaPattern(String regexp, Map<String, String> messages) {
    return addingJavaPattern(JavaPatternEntry.written(regexp, messages));
  }

  /**
   * Takes {@link #javaPattern(String)} from a reference. Its source must be trusted, since the
   * limits do not fully protect against a hostile pattern.
   */
  public StringSchema javaPattern(Ref ref) {
    return with(JavaStringOptions.PATTERN, ref);
  }

  /** Removes every {@link #javaPattern(String)}. */
  public StringSchema javaPattern() {
    return without(JavaStringOptions.PATTERN);
  }

  private StringSchema addingJavaPattern(Object entry) {
    return options().containsKey(JavaStringOptions.PATTERN.name())
        ? adding(JavaStringOptions.PATTERN, entry)
        : with(JavaStringOptions.PATTERN, entry);
  }

  /** Puts the string in a Unicode form, before all other cleaning. */
  public StringSchema normalize(Normalizer.Form form) {
    return with(StringType.NORMALIZE, form.name());
  }

  /** Takes {@link #normalize(Normalizer.Form)} from a reference. */
  public StringSchema normalize(Ref ref) {
    return with(StringType.NORMALIZE, ref);
  }

  /** Removes {@link #normalize(Normalizer.Form)}. */
  public StringSchema normalize() {
    return without(StringType.NORMALIZE);
  }

  /** Matches the {@code values} ignoring case, and returns their declared spelling. */
  public StringSchema ignoreCase() {
    return ignoreCase(true);
  }

  /** Sets or removes {@link #ignoreCase()}. */
  public StringSchema ignoreCase(boolean on) {
    return withFlag(StringType.IGNORE_CASE, on);
  }

  /** Takes {@link #ignoreCase()} from a reference. */
  public StringSchema ignoreCase(Ref ref) {
    return with(StringType.IGNORE_CASE, ref);
  }

  /**
   * Requires a {@code currency}, {@code country}, {@code language}, {@code timezone}, {@code
   * base64}, {@code iban} or {@code card}.
   */
  public StringSchema kind(String kind) {
    return with(TextKind.OPTION, kind);
  }

  /** Takes {@link #kind(String)} from a reference. */
  public StringSchema kind(Ref ref) {
    return with(TextKind.OPTION, ref);
  }

  /** Removes {@link #kind(String)}. */
  public StringSchema kind() {
    return without(TextKind.OPTION);
  }
}
