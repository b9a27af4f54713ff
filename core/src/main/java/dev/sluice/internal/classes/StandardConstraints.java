package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.model.RefWriter;
import dev.sluice.internal.types.common.ClassOptions;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.scalar.BooleanType;
import dev.sluice.internal.types.scalar.DatetimeType;
import dev.sluice.internal.types.scalar.FloatType;
import dev.sluice.internal.types.scalar.IntegerType;
import dev.sluice.internal.types.scalar.StringType;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the standard constraints into options that give Hibernate Validator's verdicts. */
final class StandardConstraints {
  private static final Map<String, String> INLINE_FLAGS =
      Map.of(
          "UNIX_LINES",
          "d",
          "CASE_INSENSITIVE",
          "i",
          "COMMENTS",
          "x",
          "MULTILINE",
          "m",
          "DOTALL",
          "s",
          "UNICODE_CASE",
          "u");

  /**
   * The options and the message key of one end of a range. {@code sign} is the result of comparing
   * a stricter bound with a looser one.
   */
  private record End(String inclusive, String exclusive, String key, int sign) {
    static final End LOW = new End("min", "greater", "too_small", 1);
    static final End HIGH = new End("max", "less", "too_big", -1);
    static final End SHORT = new End("minLength", "", "too_short", 1);
    static final End LONG = new End("maxLength", "", "too_long", -1);
  }

  private final SchemaDraft draft;
  private final Class<?> type;

  /** How the value is read, or null if the schema gets it from the object. */
  private final @Nullable ClassModel model;

  private final BeanConstraint constraint;
  private final @Nullable Object message;

  private StandardConstraints(
      SchemaDraft draft,
      Class<?> type,
      @Nullable ClassModel model,
      BeanConstraint constraint,
      @Nullable Object message) {
    this.draft = draft;
    this.type = LeafSchemas.boxed(type);
    this.model = model;
    this.constraint = constraint;
    this.message = message;
  }

  /**
   * Adds a constraint to a schema. Returns false if options cannot say all of it for this type.
   *
   * @param seesValue whether the draft's type is that of the Java value. If not, it can only refuse
   *     null
   */
  static boolean add(
      Annotation constraint,
      SchemaDraft draft,
      Class<?> type,
      @Nullable ClassModel model,
      boolean seesValue,
      Mapping mapping) {
    var messages = new ConstraintMessages(mapping.texts());
    List<BeanConstraint> parts = BeanConstraint.partsOf(constraint);
    boolean isCovered =
        parts != null
            && parts.stream()
                .allMatch(
                    part ->
                        (seesValue || part.name().equals("NotNull"))
                            && !messages.hasExpression(part)
                            && new StandardConstraints(draft, type, model, part, messages.of(part))
                                .add());
    ZoneId zone = ZoneId.systemDefault();
    if (mapping.inZoneOfJvm()
        && !zone.normalized().equals(ZoneOffset.UTC)
        && LeafSchemas.isLocalTime(type)
        && draft.options.containsValue("now")) {
      draft.options.putIfAbsent(DatetimeType.TIMEZONE.name(), zone.getId());
    }
    return isCovered;
  }

  private boolean add() {
    return switch (constraint.name()) {
      case "NotNull" -> refuseNull();
      case "Null" -> set(true, "forbidden", true, "forbidden");
      case "NotEmpty" -> refuseNull() && size(1, Integer.MAX_VALUE);
      case "NotBlank" -> refuseNull() && set(isText(), "notBlank", true, "required.blank");
      case "Size", "Length" ->
          size((Integer) constraint.get("min"), (Integer) constraint.get("max"));
      case "Pattern" -> pattern();
      case "Email" ->
          set(isText(), "javaEmail", true, "format.email")
              && (constraint.get("regexp").equals(".*") || pattern());
      case "AssertTrue", "AssertFalse" ->
          set(
              draft.is(BooleanType.TYPE),
              "allow",
              List.of(constraint.name().equals("AssertTrue")),
              "not_allowed");
      case "Min" -> number(End.LOW, constraint.get("value"), true);
      case "Max" -> number(End.HIGH, constraint.get("value"), true);
      case "Range" ->
          number(End.LOW, constraint.get("min"), true)
              && number(End.HIGH, constraint.get("max"), true);
      case "DecimalMin" ->
          number(End.LOW, constraint.get("value"), (Boolean) constraint.get("inclusive"));
      case "DecimalMax" ->
          number(End.HIGH, constraint.get("value"), (Boolean) constraint.get("inclusive"));
      case "Positive" -> number(End.LOW, 0, false);
      case "PositiveOrZero" -> number(End.LOW, 0, true);
      case "Negative" -> number(End.HIGH, 0, false);
      case "NegativeOrZero" -> number(End.HIGH, 0, true);
      case "Digits" -> digits();
      case "Past" -> now(End.HIGH, false);
      case "PastOrPresent" -> now(End.HIGH, true);
      case "Future" -> now(End.LOW, false);
      case "FutureOrPresent" -> now(End.LOW, true);
      default -> false;
    };
  }

  private boolean isText() {
    return draft.is(StringType.TYPE) && CharSequence.class.isAssignableFrom(type);
  }

  private boolean isNumber() {
    return draft.is(IntegerType.TYPE) || draft.is(FloatType.TYPE);
  }

  private boolean refuseNull() {
    draft.refusesNull = true;
    if (!draft.isWorded("required") || (message != null && constraint.name().equals("NotNull"))) {
      draft.word("required", message);
    }
    return true;
  }

  private boolean set(boolean applies, String option, Object argument, String key) {
    if (!applies || !argument.equals(draft.options.getOrDefault(option, argument))) {
      return false;
    }
    draft.options.put(option, argument);
    draft.word(key, message);
    return true;
  }

  private boolean size(int min, int max) {
    if (model != null && draft.is(ArrayType.TYPE) && model.kind() == ClassModel.Kind.LIST) {
      boolean countsDuplicates =
          Set.class.isAssignableFrom(type) && (min > 1 || max < Integer.MAX_VALUE);
      boolean isMapped =
          draft.get(ArrayType.ENTRIES) instanceof Map<?, ?> entries
              && entries.containsKey(ClassOptions.READ_AS.name());
      if (countsDuplicates
          && (isMapped || !LeafSchemas.equalsAsData(requireNonNull(model.content())))) {
        return false;
      }
      if (countsDuplicates) {
        draft.with(ArrayType.UNIQUE);
      }
      if (max < Integer.MAX_VALUE) {
        draft.options.put("asJava", true);
      }
    } else if (model != null
        && min > 1
        && model.kind() == ClassModel.Kind.MAP
        && !model.type().getKeyType().hasRawClass(String.class)) {
      // Different JSON keys may deserialize to the same map key.
      return false;
    } else if (!isText()
        && !draft.is(ArrayType.TYPE)
        && !(draft.is(ObjectType.TYPE) && Map.class.isAssignableFrom(type))) {
      return false;
    }
    return (min == 0 || bound(End.SHORT, (long) min, true))
        && (max == Integer.MAX_VALUE || bound(End.LONG, (long) max, true));
  }

  private boolean number(End end, Object written, boolean inclusive) {
    Number limit = Decimals.read(written, Limits.defaults());
    if (!isNumber() || limit == null) {
      return false;
    }
    boolean mayRoundAcross = type == Float.class || (type == Double.class && !inclusive);
    if (model != null && mayRoundAcross && !draft.has(ClassOptions.READ_AS)) {
      // The constraint compares the rounded float or double, not the decimal that was sent.
      draft.with(ClassOptions.READ_AS, type.getName());
    }
    return bound(end, limit, inclusive);
  }

  private boolean now(End end, boolean inclusive) {
    return draft.is(DatetimeType.TYPE) && bound(end, "now", inclusive);
  }

  /** Sets a bound with its message, unless a stricter one is already set. */
  private boolean bound(End end, Object limit, boolean inclusive) {
    if (draft.written.contains(end.inclusive) || draft.written.contains(end.exclusive)) {
      return false;
    }
    Object known = draft.options.getOrDefault(end.inclusive, draft.options.get(end.exclusive));
    int stricter =
        known == null
            ? 1
            : known instanceof Number other
                ? end.sign * Decimals.compare((Number) limit, other)
                : 0;
    if (stricter > 0 || (stricter == 0 && !inclusive)) {
      draft.options.remove(end.inclusive);
      draft.options.remove(end.exclusive);
      draft.options.put(inclusive ? end.inclusive : end.exclusive, limit);
      draft.word(key(end, !inclusive), null);
      draft.word(key(end, inclusive), message);
    }
    return true;
  }

  private String key(End end, boolean inclusive) {
    return end.key
        + (inclusive ? "" : ".exclusive")
        + (isNumber() ? "" : "." + draft.options.get("type"));
  }

  private boolean digits() {
    Map<String, Object> digits =
        new LinkedHashMap<>(
            Forms.json(
                "integer", constraint.get("integer"), "fraction", constraint.get("fraction")));
    if (type == BigDecimal.class) {
      digits.put("trailingZeros", true);
    }
    // For a float, the provider counts the digits of toString, which may differ from the input.
    boolean seesInput =
        type == Double.class || (type != Float.class && !draft.has(ClassOptions.READ_AS));
    return set(isNumber() && seesInput, "digits", digits, "too_long.digits");
  }

  private boolean pattern() {
    List<String> flags = Stream.of((Enum<?>[]) constraint.get("flags")).map(Enum::name).toList();
    if (!isText()
        || !INLINE_FLAGS.keySet().containsAll(flags)
        || draft.written.contains("javaPattern")) {
      return false;
    }
    String inline =
        flags.isEmpty()
            ? ""
            : flags.stream().map(INLINE_FLAGS::get).collect(Collectors.joining("", "(?", ")"));
    String regexp = RefWriter.escape(inline + constraint.get("regexp"));
    List<Object> all =
        new ArrayList<>((List<?>) draft.options.getOrDefault("javaPattern", List.of()));
    all.add(message == null ? regexp : Forms.json("regexp", regexp, "message", message));
    draft.options.put("javaPattern", all);
    return true;
  }
}
