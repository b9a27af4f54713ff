package dev.sluice.internal.types.common;

import static dev.sluice.internal.run.Trait.FALLBACK;
import static dev.sluice.internal.run.Trait.PRESENCE;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Demands;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Stage;
import org.jspecify.annotations.Nullable;

/** The options on whether a value has to be there. {@link CommonOptionsExport} exports them. */
public final class PresenceOptions {
  private static final Reader<Boolean> CONDITIONS =
      Reader.of(Forms.mapOf("values or schemas by path", Forms.ANY), Reader.bool());

  public static final Option<Object, Boolean> REQUIRED_IF =
      Option.named(
              "requiredIf",
              Role.of(CONDITIONS, PRESENCE, Trait.CONDITIONS).demands(Demands::require))
          .says("It is required if other fields are so, and otherwise optional: {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> FORBIDDEN_IF =
      Option.named(
              "forbiddenIf",
              Role.of(CONDITIONS, PRESENCE, Trait.CONDITIONS).demands(Demands::forbid))
          .says("It must not be given if other fields are so: {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> OPTIONAL =
      Option.named(
              "optional",
              Role.of(Reader.bool(), PRESENCE)
                  .demands((demands, optional) -> demands.require(!optional)))
          .says("It is optional.")
          .saysFor(false, "It is required.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> REQUIRED =
      Option.named("required", Role.of(Reader.bool(), PRESENCE).demands(Demands::require))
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
                  .demands(Demands::fallBackOn)
                  .sees(Views::keys)
                  .warns(SmallDates::warning))
          .says("If it is missing or null, it defaults to {value}.")
          .exports(ExportContext::nothing);

  /** If set, this option alone decides whether null passes. A missing value is not affected. */
  public static final Option<Object, Boolean> NULLABLE =
      Option.named("nullable", Role.of(Reader.bool(), PRESENCE).demands(Demands::takeNull))
          .says("A null is accepted, and stays null.")
          .saysFor(false, "A null is refused.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> FORBIDDEN =
      Option.named("forbidden", Role.of(Reader.flag(), PRESENCE).demands(Demands::forbid))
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
              Role.of(Reader.flag(), Trait.AFTER_CLEANING).demands(Demands::stripEmpty))
          .says(
              "A blank text, or an empty list or object, counts as no value, before or after cleaning.")
          .exports(PresenceOptions::exportStrip)
          .does(
              Stage.CLEAN,
              (cleaned, on, others) -> Values.isBlank(cleaned) ? Nothing.MISSING : cleaned);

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

  /** Whether {@code nullable} decides about a null, here or in the schema that this one wraps. */
  public static boolean decidesNull(Node node) {
    Args literals = node.literals();
    if (literals.options().contains(NULLABLE)) {
      return true;
    }
    Node wrapped = node.wrapped();
    return wrapped != null && isOptional(literals) == null && decidesNull(wrapped);
  }

  /** The verdict depends on whether the cleaning leaves anything. */
  private static void exportStrip(Boolean on, Export export) {
    ExportContext.of(export).dependsOnCleaning();
    ExportContext.of(export).comparesMembers();
  }
}
