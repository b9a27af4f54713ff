package dev.sluice.internal.types.common;

import static dev.sluice.internal.run.Trait.FALLBACK;
import static dev.sluice.internal.run.Trait.PRESENCE;
import static dev.sluice.internal.run.Trait.UP_FRONT;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Interceptor.Chain;
import dev.sluice.internal.run.Interceptor.Phase;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Stage;
import org.jspecify.annotations.Nullable;

/** The options on whether a value has to be there. {@link CommonFrame} exports them. */
public final class PresenceOptions {
  private static final Reader<Boolean> CONDITIONS =
      Reader.of(Forms.mapOf("values or schemas by path", Forms.ANY), Reader.bool());

  public static final Option<Object, Boolean> REQUIRED_IF =
      Option.named(
              "requiredIf",
              Role.of(CONDITIONS, UP_FRONT, PRESENCE, Trait.CONDITIONS)
                  .intercepts(Phase.ABSENCE, PresenceOptions::requireIf))
          .says("It is required if other fields are so, and otherwise optional: {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> FORBIDDEN_IF =
      Option.named(
              "forbiddenIf",
              Role.of(CONDITIONS, UP_FRONT, PRESENCE, Trait.CONDITIONS)
                  .intercepts(
                      Phase.ADMISSION,
                      (input, args, scope, chain) ->
                          forbid(PresenceOptions.FORBIDDEN_IF, input, args, scope, chain)))
          .says("It must not be given if other fields are so: {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> OPTIONAL =
      Option.named(
              "optional",
              Role.of(Reader.bool(), UP_FRONT, PRESENCE)
                  .intercepts(Phase.ABSENCE, PresenceOptions::decide))
          .says("It is optional.")
          .saysFor(false, "It is required.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> REQUIRED =
      Option.named(
              "required",
              Role.of(Reader.bool(), UP_FRONT, PRESENCE)
                  .intercepts(Phase.ABSENCE, PresenceOptions::decide))
          .constrained(
              (required, others) ->
                  required.equals(others.get(OPTIONAL))
                      ? "contradicts optional"
                      : required && Args.schemaHas(others, REQUIRED_IF.name())
                          ? "contradicts requiredIf"
                          : null)
          .says("It is required.")
          .saysFor(false, "It is optional.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Object> DEFAULT =
      Option.named(
              "default",
              Role.of(Reader.any(), FALLBACK, PRESENCE)
                  .intercepts(Phase.FALLBACK, PresenceOptions::fillIn)
                  .warns(SmallDates::warning))
          .says("If it is missing or null, it defaults to {value}.")
          .exports(ExportContext::nothing);

  /** Where it is set, it alone decides about a null. It says nothing about a missing value. */
  public static final Option<Object, Boolean> NULLABLE =
      Option.named(
              "nullable",
              Role.of(Reader.bool(), UP_FRONT, PRESENCE)
                  .intercepts(Phase.ABSENCE, PresenceOptions::decide))
          .says("A null is accepted, and stays null.")
          .saysFor(false, "A null is refused.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> FORBIDDEN =
      Option.named(
              "forbidden",
              Role.of(Reader.flag(), UP_FRONT, PRESENCE)
                  .intercepts(
                      Phase.ADMISSION,
                      (input, args, scope, chain) ->
                          forbid(PresenceOptions.FORBIDDEN, input, args, scope, chain)))
          .constrained(
              (forbidden, others) ->
                  others.has(DEFAULT) || Boolean.TRUE.equals(others.get(REQUIRED))
                      ? "contradicts default and required"
                      : null)
          .says("It must not be given.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> STRIP_EMPTY =
      Option.named(
              "stripEmpty",
              Role.of(Reader.flag(), UP_FRONT, Trait.AFTER_CLEANING)
                  .intercepts(Phase.INPUT, PresenceOptions::strip))
          .says(
              "A text, list or object that is empty, before or after cleaning, counts as no value.")
          .exports(PresenceOptions::exportStrip)
          .does(
              Stage.CLEAN,
              (cleaned, on, others) -> Values.isEmpty(cleaned) ? Nothing.MISSING : cleaned);

  private PresenceOptions() {}

  /** Returns whether the value may be absent, or null if the schema does not say. */
  public static @Nullable Boolean isOptional(Arguments arguments) {
    Boolean required = arguments.get(REQUIRED);
    Boolean optional = arguments.get(OPTIONAL);
    if (required == null) {
      return optional;
    }
    return !required && !Boolean.FALSE.equals(optional);
  }

  /** Whether {@code nullable} decides about a null, here or in the definition that gets it. */
  public static boolean decidesNull(Node node) {
    Args literals = node.literals();
    if (literals.options().contains(NULLABLE)) {
      return true;
    }
    Node definition = CommonFrame.definition(node);
    return definition != null && isOptional(literals) == null && decidesNull(definition);
  }

  private static Object strip(Object input, Args args, Scope scope, Chain chain) {
    // In a patch, a null clears the field.
    boolean keepsNull = input == Nothing.NULL && (scope.is(Scope.PARTIAL) || args.has(NULLABLE));
    if (!args.has(STRIP_EMPTY) || keepsNull) {
      return chain.proceed(input, args, scope);
    }
    Object outcome = Values.isEmpty(input) ? Nothing.MISSING : chain.proceed(input, args, scope);
    // An empty value starts over as a missing one. The default that it may get is never stripped.
    return Pending.then(
        outcome,
        cleaned ->
            cleaned == Nothing.MISSING
                ? chain.proceed(cleaned, args.without(STRIP_EMPTY), scope)
                : cleaned);
  }

  /** The verdict depends on whether the cleaning leaves anything. */
  private static void exportStrip(Boolean on, Export export) {
    ExportContext.of(export).dependsOnCleaning();
    ExportContext.of(export).comparesMembers();
  }

  private static Object requireIf(Object absent, Args args, Scope scope, Chain chain) {
    if (absent == Nothing.NULL && args.has(NULLABLE)) {
      return chain.proceed(absent, args, scope);
    }
    return Boolean.TRUE.equals(args.get(REQUIRED_IF)) ? Failure.REQUIRED : absent;
  }

  private static Object forbid(
      Option<?, Boolean> option, Object input, Args args, Scope scope, Chain chain) {
    if (!Boolean.TRUE.equals(args.get(option))) {
      return chain.proceed(input, args, scope);
    }
    boolean passes =
        input == Nothing.MISSING
            || (input == Nothing.NULL && !Boolean.FALSE.equals(args.get(NULLABLE)));
    return passes ? input : Failure.of("forbidden");
  }

  private static Object fillIn(Object absent, Args args, Scope scope, Chain chain) {
    Object fallback = args.get(DEFAULT);
    if (fallback == null || (absent == Nothing.NULL && args.has(NULLABLE))) {
      return chain.proceed(absent, args, scope);
    }
    // Strictness is for the data. A default may be text, as an environment variable always is.
    return chain.proceed(
        fallback, args, scope.with(Scope.STRICT, false).with(Scope.OWN_VALUE, true));
  }

  private static Object decide(Object absent, Args args, Scope scope, Chain chain) {
    Boolean nullable = absent == Nothing.NULL ? args.get(NULLABLE) : null;
    Boolean passes = nullable == null ? isOptional(args) : nullable;
    if (passes == null) {
      return chain.proceed(absent, args, scope);
    }
    return passes ? absent : Failure.REQUIRED;
  }
}
