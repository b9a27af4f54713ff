package dev.sluice.internal.types.common;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Interceptor.Chain;
import dev.sluice.internal.run.Interceptor.Phase;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.OwnMessage;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.ScopedRule;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options that every type has. {@link CommonOptionsExport} exports those that have no rule. */
public final class CommonOptions {
  public static final Option<Object, String> TITLE =
      Option.named("title", Role.ofText(Reader.text(), Trait.ANNOTATION, Trait.HEADING))
          .says("Its title is {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, String> DESCRIPTION =
      Option.named("description", Role.ofText(Reader.text(), Trait.ANNOTATION, Trait.SUMMARY))
          .alias("detail")
          .says("Its description is {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Names> KEY =
      Option.named("key", Role.of(Names.READER, Trait.PRESENCE))
          .says("It applies to {|the key|the keys} {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Map<String, Node>> DEFINITIONS =
      Option.named("definitions", new Nested<>(Nested.Shape.DEFINITIONS, Nested::byName, null))
          .says("The type `ref` can use these schemas by name, here and in all that is nested: {}")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> STRICT =
      Option.named(
              "strict",
              Role.of(Reader.bool()).inherited((on, scope) -> scope.with(Scope.STRICT, on)))
          .says("Numbers and booleans must arrive as such, not as text.")
          .saysFor(false, "Numbers and booleans may arrive as text.")
          .exports(ExportContext::nothing);

  public static final Option<Object, List<String>> NULL_VALUES =
      Option.named(
              "nullValues",
              Role.of(Reader.text().list())
                  .inherited((texts, scope) -> scope.withNullTexts(Set.copyOf(texts))))
          .says("Here and in all inside it, {|this text counts|these texts count} as null: {}.")
          .exports(
              (texts, export) -> ExportContext.of(export).alsoAccepts("Some texts count as null."));

  public static final Option<Object, Boolean> PARTIAL =
      Option.named(
              "partial", Role.of(Reader.bool()).intercepts(Phase.STEPS, CommonOptions::partial))
          .says("As in a patch, keys may be missing and no defaults are filled in.")
          .saysFor(false, "It must be complete, even inside a patch.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> RAW =
      Option.named("raw", Role.of(Reader.flag()).intercepts(Phase.STEPS, CommonOptions::raw))
          .says("It is checked, but returned as it came.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Map<String, OwnMessage>> MESSAGES =
      Option.named(
              "messages",
              Role.ofText(OwnMessages.BY_KEY, Trait.ANNOTATION).words(OwnMessages::word))
          .says("Its violations are worded by their code: {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, String> MESSAGE =
      Option.named(
              "message",
              Role.ofText(Reader.text(), Trait.ANNOTATION)
                  .words((failure, text, others) -> failure.withOwnText(text)))
          .says("If it is refused, the message is {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, String> CODE =
      Option.named(
              "code",
              Role.ofText(Reader.text(), Trait.ANNOTATION)
                  .words((failure, code, others) -> failure.withOwnCode(code)))
          .constrained((code, others) -> code.isBlank() ? "must not be blank" : null)
          .says("If it is refused, the code is {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, String> SEVERITY =
      Option.named(
              "severity",
              Role.of(Reader.oneOf("error", "warning"))
                  .intercepts(Phase.VERDICT, CommonOptions::warn)
                  .warns(CommonOptions::coversContract))
          .says("The severity of its faults is {}.")
          .saysFor("warning", "Its faults are only warnings, and it then passes as it came.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> SECRET =
      Option.named(
              "secret",
              Role.of(Reader.flag(), Trait.ANNOTATION, Trait.SECRECY)
                  .words((failure, on, others) -> failure.concealed()))
          .says("It is secret, so no message shows it or what it is compared with.")
          .exports(ExportContext::nothing);

  public static final Option<Object, ValueSet> ALLOW =
      Option.named("allow", ValueSet.ALLOWED)
          .constrained(
              (allowed, others) -> allowed.objectionToAllowing(others.get(CommonOptions.DENY)))
          .says("It must be {||one of }{}.")
          .exports(
              (allowed, export) ->
                  ValueSetExport.among(allowed, export, values -> export.add("enum", values)))
          .does(Stage.CONFIRM, ScopedRule.of(CommonOptions::allow));

  // The violation omits the denied list, because that list contains the input value.
  public static final Option<Object, ValueSet> DENY =
      Option.named("deny", ValueSet.DENIED)
          .says("It must not be {||any of }{}.")
          .exports(
              (denied, export) ->
                  ValueSetExport.among(
                      denied, export, values -> export.add("not", Map.of("enum", values))))
          .does(
              Stage.CONFIRM,
              ScopedRule.of(
                  (value, denied, others, scope) ->
                      denied.facing(value, others).contains(value, others, scope)
                          ? Rejection.of("denied")
                          : value));

  public static final List<Option<Object, ?>> ALL =
      List.of(
          TITLE,
          DESCRIPTION,
          KEY,
          DEFINITIONS,
          PresenceOptions.REQUIRED_IF,
          PresenceOptions.OPTIONAL,
          PresenceOptions.REQUIRED,
          PresenceOptions.FORBIDDEN,
          PresenceOptions.FORBIDDEN_IF,
          PresenceOptions.DEFAULT,
          PresenceOptions.NULLABLE,
          PresenceOptions.STRIP_EMPTY,
          STRICT,
          NULL_VALUES,
          Controls.OPTION,
          PARTIAL,
          RAW,
          // The first message that is set wins, so "messages" must come before "message".
          MESSAGES,
          MESSAGE,
          CODE,
          SEVERITY,
          SECRET,
          CodeOptions.TRANSFORM,
          ALLOW,
          DENY,
          Assertions.OPTION,
          CodeOptions.CHECK,
          LookupOptions.FOUND_IN,
          LookupOptions.ABSENT_FROM,
          LookupOptions.OWN_ROW,
          LookupOptions.WITHIN,
          LookupOptions.LOAD_FROM,
          Deferral.OPTION,
          ClassOptions.CONVERT_AS,
          ClassOptions.READ_AS,
          ClassOptions.VALIDATED_AS);

  private CommonOptions() {}

  private static Object allow(Object value, ValueSet listed, Args others, Scope scope) {
    ValueSet allowed = listed.facing(value, others);
    return allowed.contains(value, others, scope)
        ? value
        : Rejection.of("not_allowed").with("allowed", allowed.values());
  }

  private static Object partial(Object input, Args args, Scope scope, Chain chain) {
    Boolean set = args.get(PARTIAL);
    return chain.proceed(input, args, set == null ? scope : scope.with(Scope.PARTIAL, set));
  }

  static boolean warns(Arguments arguments) {
    return "warning".equals(arguments.get(SEVERITY));
  }

  /** Warns of a severity on a {@code json} schema, which only a stored translation can have. */
  private static @Nullable String coversContract(String severity, Arguments others) {
    return severity.equals("warning") && ((Args) others).optionWith(Trait.TAKES_NULL) != null
        ? "also covers the standard's keywords here; write this file anew from its contract"
        : null;
  }

  /** Turns a failure into a warning, except for an exceeded limit, which protects the service. */
  private static Object warn(Object input, Args args, Scope scope, Chain chain) {
    return Pending.then(
        chain.proceed(input, args, scope),
        outcome -> {
          if (warns(args)
              && outcome instanceof Failure failure
              && !failure.isLast()
              && failure.faults().stream()
                  .limit(1)
                  .noneMatch(fault -> fault.code().equals("limit"))) {
            scope.warn(failure);
            return input instanceof Nothing
                ? input
                : scope.state().excused(failure.cleanedSoFar(input), input);
          }
          return outcome;
        });
  }

  private static Object raw(Object input, Args args, Scope scope, Chain chain) {
    if (!args.has(RAW)) {
      return chain.proceed(input, args, scope);
    }
    return Pending.then(
        chain.proceed(input, args, scope.with(Scope.RAW, true)),
        cleaned ->
            cleaned instanceof Failure || cleaned instanceof Nothing || input instanceof Nothing
                ? cleaned
                : scope.state().shown(cleaned, input));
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
