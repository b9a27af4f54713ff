package dev.sluice.internal.types.common;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.data.BeanMap;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Interceptor;
import dev.sluice.internal.run.Interceptor.Chain;
import dev.sluice.internal.run.Interceptor.Phase;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The options that involve a Java class. A schema that is derived from a class has them. */
public final class ClassOptions {

  private static final Map<String, String> FORMATS =
      Map.of(
          "java.util.UUID",
          "uuid",
          "java.net.URI",
          "uri-reference",
          "java.net.URL",
          "uri",
          "java.time.Duration",
          "duration",
          "java.time.Period",
          "duration");

  private static final Pattern TEXTS =
      Pattern.compile(
          "java\\.time\\.(YearMonth|MonthDay|OffsetTime|Zone\\w+)|java\\.util\\.(Locale|TimeZone)");

  public static final Option<Object, Loaded<ClassModel>> READ_AS =
      Option.named(
              "readAs",
              Role.of(
                      Reader.text().map(name -> new Loaded<>(name, args -> model(name, args))),
                      Trait.IS_CODE)
                  .intercepts(Phase.INPUT, ClassOptions::read))
          .constrained(Loaded::objection)
          .says(
              "The mapper must be able to read it as {}. What it reads is checked, and the input is returned as it came.")
          .exports(ClassOptions::exportRead);

  public static final Option<Object, Loaded<ClassModel>> CONVERT_AS =
      Option.named(
              "convertAs",
              Role.of(
                      Reader.text().map(name -> new Loaded<>(name, args -> model(name, args))),
                      Trait.IS_CODE,
                      Trait.SPELLING)
                  .narrows((type, shortcut) -> shortcut.forTexts(false)))
          .constrained(Loaded::objection)
          .says("A value of another JSON type passes only if the mapper reads it as {}.")
          .exports(ExportContext::nothing)
          .does(Stage.CHECK, ClassOptions::convert);

  public static final Option<Object, Loaded<Interceptor>> VALIDATED_AS =
      Option.named(
              "validatedAs",
              Role.of(
                      Reader.of(
                          Forms.json("title", "class, groups and plan", "type", "object"),
                          ClassOptions::readValidation),
                      Trait.IS_CODE,
                      Trait.MAY_ASK)
                  .intercepts(Phase.STEPS, ClassOptions::validate))
          .constrained(Loaded::objection)
          .says("As an object, it must pass the constraints of {}.")
          .exports(
              (validation, export) ->
                  export.cannotExpress("The constraints are judged on the object that is built."));

  /** Something loaded lazily from a class name, since the mapper is only known at compile time. */
  public static final class Loaded<T> {
    private final String name;
    private final Function<Args, T> loading;
    private volatile @Nullable T loaded;

    private Loaded(String name, Function<Args, T> loading) {
      this.name = name;
      this.loading = loading;
    }

    private @Nullable String objection(Arguments arguments) {
      try {
        if (!Args.settings(arguments).isTrusting()) {
          get(arguments);
        }
        return null;
      } catch (IllegalArgumentException unusable) {
        return unusable.getMessage();
      }
    }

    private T get(Arguments arguments) {
      T known = loaded;
      if (known == null) {
        known = loading.apply((Args) arguments);
        loaded = known;
      }
      return known;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private ClassOptions() {}

  /**
   * Whether the mapper reads a value by the annotations of a property, such as a pattern for dates.
   */
  public static boolean hasOwnFormat(Arguments arguments) {
    Loaded<ClassModel> type = arguments.get(READ_AS);
    return type != null && ClassNames.isOfProperty(type.name);
  }

  private static ClassModel model(String name, Args args) {
    return ClassNames.model(name, Args.settings(args).mapping());
  }

  private static Object convert(Object value, Loaded<ClassModel> type, Arguments others) {
    return Args.is(others, Scope.OWN_VALUE) || type.get(others).converts(Args.input(others))
        ? value
        : Rejection.of("type." + ((Args) others).type().name());
  }

  private static Object read(Object input, Args args, Scope scope, Chain chain) {
    if (input instanceof Nothing) {
      return chain.proceed(input, args, scope);
    }
    Object seen;
    try {
      seen = seen(input, requireNonNull(args.get(READ_AS)).get(args), args);
    } catch (RuntimeException unreadable) {
      // The schema's own checks may have a more telling message.
      return Pending.then(
          chain.proceed(input, args, scope),
          outcome -> outcome instanceof Failure ? outcome : Failure.of("type.target"));
    }
    return Pending.then(
        chain.proceed(seen, args, scope),
        outcome -> {
          if (outcome instanceof Failure
              || outcome == Nothing.MISSING
              || (seen == Nothing.NULL && outcome != Nothing.NULL)) {
            return outcome;
          }
          // Keep the parsed time beside the input, since other schemas cannot parse this pattern.
          return hasOwnFormat(args) && Views.plain(outcome) instanceof TemporalAccessor
              ? scope.state().shown(outcome, input)
              : input;
        });
  }

  /** Returns what the mapper makes of an input, as a plain value. */
  private static Object seen(Object input, ClassModel model, Args args) {
    if (input instanceof Double && model.boxedType() == Double.class) {
      return input;
    }
    // If the input is a Java object, its members may already have the target class.
    Object source = BeanMap.sourceOf(input);
    Object read =
        !Values.isScalar(source)
                && !Values.isContainer(source)
                && model.boxedType().isInstance(source)
            ? source
            : model.read(input);
    if (read instanceof Float small) {
      return small.doubleValue();
    }
    Object plain =
        Plain.of(
            read instanceof Enum<?>
                ? Args.settings(args).mapping().mapper().convertValue(read, Object.class)
                : read,
            args.limits());
    return Values.isScalar(plain) || Values.isContainer(plain) || args.type().isContextual()
        ? Nothing.wrap(plain)
        : input;
  }

  private static void exportRead(Loaded<ClassModel> type, Export export) {
    String format = FORMATS.get(type.name);
    if (export.isOutput()) {
      export.becomes(Map.of());
    } else if (format != null) {
      export.add("type", "string");
      export.add("format", format);
    } else if (TEXTS.matcher(type.name).matches()) {
      export.add("type", "string");
    }
    export.cannotExpress("Only the mapper knows all that it can read.");
  }

  private static Loaded<Interceptor> readValidation(Object argument, Limits limits) {
    if (!(argument instanceof Map<?, ?> map)
        || !(map.get("class") instanceof String name)
        || !Set.of("class", "groups", "plan").containsAll(map.keySet())) {
      throw new IllegalArgumentException(
          "must be a map with a class, and optional groups and plan");
    }
    List<String> groups =
        requireNonNull(
            Reader.text().list().read(requireNonNullElse(map.get("groups"), List.of()), limits));
    boolean hasPlan =
        Reader.flag().read(requireNonNullElse(map.get("plan"), false), limits) != null;
    return new Loaded<>(name, args -> Args.settings(args).judges().of(name, groups, hasPlan, args));
  }

  private static Object validate(Object input, Args args, Scope scope, Chain chain) {
    return requireNonNull(args.get(VALIDATED_AS)).get(args).intercept(input, args, scope, chain);
  }
}
