package dev.sluice.internal.types;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The options that every type has. {@link Node} carries out those on presence and wording, and
 * {@link ExportContext} exports them.
 */
public final class CommonOptions {
  public static final Option<Object, String> TITLE =
      Option.named("title", Reader.text()).says("Its title is {}.").exports(ExportContext::nothing);

  public static final Option<Object, String> DESCRIPTION =
      Option.named("description", Reader.text())
          .alias("detail")
          .says("Its description is {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Names> KEY =
      Option.named("key", Names.READER)
          .says("It applies to {|the key|the keys} {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Map<String, Node>> DEFINITIONS =
      Option.named("definitions", new Nested<>(Nested.Shape.DEFINITIONS, Nested::byName, null))
          .says("The type `ref` can use these schemas by name, here and in all that is nested: {}")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> OPTIONAL =
      Option.named("optional", Reader.bool())
          .says("It is optional.")
          .saysFor(false, "It is required.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> REQUIRED =
      Option.named("required", Reader.bool())
          .constrained(
              (required, others) ->
                  required.equals(others.get(OPTIONAL)) ? "contradicts optional" : null)
          .says("It is required.")
          .saysFor(false, "It is optional.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Object> DEFAULT =
      Option.named("default", Reader.any())
          .says("If it is missing or null, it defaults to {value}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> FORBIDDEN =
      Option.named("forbidden", Reader.flag())
          .constrained(
              (forbidden, others) ->
                  others.has(DEFAULT) || Boolean.TRUE.equals(others.get(REQUIRED))
                      ? "contradicts default and required"
                      : null)
          .says("It must not be given.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> STRIP_EMPTY =
      Option.named("stripEmpty", Reader.flag())
          .says("An empty text, list or object counts as no value.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> STRICT =
      Option.named("strict", Reader.bool())
          .says("Numbers and booleans must arrive as such, not as text.")
          .saysFor(false, "Numbers and booleans may arrive as text.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> PARTIAL =
      Option.named("partial", Reader.bool())
          .says("As in a patch, keys may be missing and no defaults are filled in.")
          .saysFor(false, "It must be complete, even inside a patch.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> RAW =
      Option.named("raw", Reader.flag())
          .says("It is checked, but returned as it came.")
          .exports(ExportContext::nothing);

  public static final Option<Object, String> MESSAGE =
      Option.named("message", Reader.text())
          .says("If it is refused, the message is {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> SECRET =
      Option.named("secret", Reader.flag())
          .says("It is secret, so no message shows it or what it is compared with.")
          .exports(ExportContext::nothing);

  public static final Option<Object, ValueSet> ALLOW =
      Option.named("allow", ValueSet.READER)
          .constrained(
              (allowed, others) -> allowed.objectionToAllowing(others.get(CommonOptions.DENY)))
          .says("It must be {||one of }{}.")
          .exports(
              (allowed, export) ->
                  ScalarExport.among(allowed, export, values -> export.add("enum", values)))
          .does(
              Stage.CONFIRM,
              (value, allowed, others) ->
                  allowed.contains(value, others)
                      ? value
                      : Rejection.of("not_allowed").with("allowed", allowed.values()));

  // The list stays out of the violation, since the value is in it.
  public static final Option<Object, ValueSet> DENY =
      Option.named("deny", ValueSet.READER)
          .says("It must not be {||any of }{}.")
          .exports(
              (denied, export) ->
                  ScalarExport.among(
                      denied, export, values -> export.add("not", Map.of("enum", values))))
          .does(
              Stage.CONFIRM,
              (value, denied, others) ->
                  denied.contains(value, others) ? Rejection.of("denied") : value);

  /** The options that must be known before it is clear whether there is a value. */
  public static final Set<Option<?, ?>> UP_FRONT =
      Set.of(OPTIONAL, REQUIRED, FORBIDDEN, STRIP_EMPTY, STRICT, PARTIAL, MESSAGE, SECRET);

  /** The options that say where and whether a value has to be. */
  public static final Set<Option<?, ?>> PRESENCE =
      Set.of(KEY, OPTIONAL, REQUIRED, FORBIDDEN, DEFAULT);

  /** The options that change neither a verdict nor a result. */
  public static final Set<Option<?, ?>> WORDING = Set.of(TITLE, DESCRIPTION, MESSAGE, SECRET);

  public static final List<Option<Object, ?>> ALL =
      List.of(
          TITLE,
          DESCRIPTION,
          KEY,
          DEFINITIONS,
          OPTIONAL,
          REQUIRED,
          FORBIDDEN,
          DEFAULT,
          STRIP_EMPTY,
          STRICT,
          PARTIAL,
          RAW,
          MESSAGE,
          SECRET,
          ALLOW,
          DENY,
          LookupOptions.CHECK,
          LookupOptions.FOUND_IN,
          LookupOptions.ABSENT_FROM,
          LookupOptions.LOAD_FROM);

  private CommonOptions() {}

  /** Returns whether the value may be absent, or null if the schema does not say. */
  public static @Nullable Boolean isOptional(Arguments arguments) {
    Boolean required = arguments.get(REQUIRED);
    Boolean optional = arguments.get(OPTIONAL);
    if (required == null) {
      return optional;
    }
    return !required && !Boolean.FALSE.equals(optional);
  }

  /** Refuses an upper bound below the lower one. */
  public static <N extends Number> Option.Constraint<N> notBelow(
      Option<?, ? extends Number> lower) {
    return (upper, others) -> {
      Number min = others.get(lower);
      return min != null && Decimals.compare(upper, min) < 0 ? "must not be below " + lower : null;
    };
  }
}
