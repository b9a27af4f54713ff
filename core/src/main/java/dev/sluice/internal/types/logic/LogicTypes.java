package dev.sluice.internal.types.logic;

import static dev.sluice.internal.run.Nested.Shape.SAME_VALUE;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.reference.ArgumentResolver;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.DefinitionRef;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Presence;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Step;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The types that hand their value to other schemas: and, or, not, if and ref. */
public final class LogicTypes {

  public static final Option<Object, List<Node>> STEPS =
      Option.named(
              "and",
              new Nested<>(
                  SAME_VALUE,
                  LogicTypes::atLeastOne,
                  new LogicStep(LogicTypes::and, args -> only(args.get(LogicTypes.STEPS))),
                  Forms.SCHEMAS))
          .says(
              "It must pass {|this|each of these in turn, each with the result of the one before}: {}")
          .exports(LogicExport::and);

  public static final Option<Object, Alternatives> ALTERNATIVES =
      Option.named(
              "or",
              new Nested<>(
                  SAME_VALUE,
                  argument -> new Alternatives(atLeastOne(argument)),
                  new AlternativesStep(),
                  Forms.SCHEMAS))
          .says("{|It must fit this|The first of these that fits is taken}: {}")
          .exports(LogicExport::or);

  public static final Option<Object, String> DISCRIMINATOR =
      Option.named("discriminator", Role.of(Reader.text(), Trait.SEES_DEFINITIONS))
          .constrained(LogicTypes::objectionToTag)
          .says("It is an object whose key {} picks the alternative.")
          .exports(LogicExport::tag);

  public static final Option<Object, Node> NEGATED =
      Option.named(
              "not", new Nested<>(SAME_VALUE, Nested::one, Step.of(Stage.CLEAN, LogicTypes::not)))
          .says("It must not be this: {}")
          .exports(LogicExport::not);

  public static final Option<Object, Node> CONDITION =
      Option.named(
              "if",
              new Nested<>(
                  SAME_VALUE,
                  Nested::one,
                  new LogicStep(LogicTypes::branch, LogicTypes::onlyBranch)))
          .says("It is tested against this: {}")
          .exports(LogicExport::branch);

  public static final Option<Object, Object> SUBJECT =
      Option.named(
              "subject",
              Role.of(Reader.any(), Trait.TAKES_ABSENT)
                  .sees(UnaryOperator.identity())
                  .warns(
                      (subject, others) ->
                          "is the same for every value; a field is written as <<<name>>>"))
          .says("The test is of {value}, and not of the value itself.")
          .exports((subject, export) -> export.cannotExpress("The test is of another value."));

  public static final Option<Object, Node> THEN =
      Option.named("then", new Nested<>(SAME_VALUE, Nested::one, null))
          .says("If it passes the test, it must be: {}")
          .exports(ExportContext::nothing);

  public static final Option<Object, Node> ELSE =
      Option.named("else", new Nested<>(SAME_VALUE, Nested::one, null))
          .says("If it fails the test, it must be: {}")
          .exports(ExportContext::nothing);

  public static final Option<Object, DefinitionRef> TARGET =
      Option.named(
              "ref", new Nested<>(Nested.Shape.USE, DefinitionRef::of, new DefinitionRefStep()))
          .says("It follows the definition {}.")
          .exports(LogicExport::use);

  public static final Type<Object> AND = type("a value that is checked in steps", List.of(STEPS));
  public static final Type<Object> OR =
      type("one of several alternatives", List.of(ALTERNATIVES, DISCRIMINATOR));
  public static final Type<Object> NOT = type("any value, with an exception", List.of(NEGATED));
  public static final Type<Object> IF =
      type("a value with a condition", List.of(CONDITION, SUBJECT, THEN, ELSE));
  public static final Type<Object> REF = type("a value that is defined elsewhere", List.of(TARGET));

  public static final List<Type<?>> ALL = List.of(AND, OR, NOT, IF, REF);

  private LogicTypes() {}

  private static Type<Object> type(String noun, List<Option<Object, ?>> options) {
    return Type.of(options.get(0).name(), noun, Step.AS_IT_IS, options).exports(export -> {});
  }

  /** The step of a logic type, which is a mere wrapper if it has a single schema inside. */
  private record LogicStep(Step.Work logic, Function<Args, @Nullable Node> single) implements Step {
    @Override
    public Object apply(Object value, Args args, Scope scope) {
      return logic.apply(value, args, scope);
    }

    @Override
    public @Nullable Node wrapped(Args args) {
      return single.apply(args);
    }
  }

  static @Nullable Node only(@Nullable List<Node> nodes) {
    return nodes != null && nodes.size() == 1 ? nodes.get(0) : null;
  }

  /** Returns the only distinct branch of an If without {@code subject}, or else null. */
  private static @Nullable Node onlyBranch(Args args) {
    if (args.type() != IF || args.options().contains(SUBJECT)) {
      return null;
    }
    Node then = args.get(THEN);
    Node otherwise = args.get(ELSE);
    if (then != null && otherwise != null) {
      return then.schema().equals(otherwise.schema()) ? then : null;
    }
    boolean hasBoth = args.options().contains(THEN) && args.options().contains(ELSE);
    return hasBoth ? null : then != null ? then : otherwise;
  }

  private static List<Node> atLeastOne(Object argument) {
    List<Node> nodes = Nested.several(argument);
    if (nodes.isEmpty()) {
      throw new IllegalArgumentException("must list at least one schema");
    }
    return nodes;
  }

  private static Object and(Object value, Args args, Scope outer) {
    Scope scope = outer.with(Scope.REPEATED, true);
    List<Node> steps = requireNonNullElse(args.get(STEPS), List.of());
    Object outcome = steps.isEmpty() ? value : steps.get(0).check(value, scope);
    for (int index = 1; index < steps.size(); index++) {
      Node step = steps.get(index);
      outcome =
          Pending.then(
              outcome,
              cleaned ->
                  cleaned instanceof Failure
                      ? cleaned
                      : step.check(forNextStep(cleaned, scope), scope));
    }
    return outcome;
  }

  /** Applies the previous step's output, even in modes where a node would take the value. */
  private static Object forNextStep(Object cleaned, Scope scope) {
    return scope.is(Scope.CONDITION | Scope.OWN_VALUE) && scope.state().hasShown()
        ? Views.shown(cleaned)
        : cleaned;
  }

  static Object or(Object value, Args args, Scope scope) {
    Alternatives alternatives = args.get(ALTERNATIVES);
    String key = args.get(DISCRIMINATOR);
    if (alternatives != null && value instanceof Nothing) {
      return alternatives.nodes().get(0).check(value, scope);
    } else if (alternatives == null || key == null) {
      return alternatives == null ? value : alternatives.check(value, scope);
    }
    TaggedUnion union = alternatives.taggedBy(key);
    return union.objection() == null
        ? union.check(value, scope)
        : ArgumentResolver.unusable(
            DISCRIMINATOR.name(), List.of(ALTERNATIVES.name(), DISCRIMINATOR.name()), args);
  }

  private static @Nullable String objectionToTag(String key, Arguments others) {
    Alternatives alternatives = others.get(ALTERNATIVES);
    return alternatives == null ? null : alternatives.taggedBy(key).objection();
  }

  private static Object not(Object value, Args args, Scope scope) {
    Node negated = args.get(NEGATED);
    return negated == null
        ? value
        : negated.test(value, scope, holds -> holds ? Failure.of("denied.schema") : value);
  }

  private static Object branch(Object value, Args args, Scope scope) {
    Node condition = args.get(CONDITION);
    if (condition == null) {
      return value;
    }
    Node only = value instanceof Nothing ? onlyBranch(args) : null;
    if (only != null) {
      return only.check(value, scope);
    }
    boolean hasSubject = args.options().contains(SUBJECT);
    Object subject = hasSubject ? requireNonNullElse(args.get(SUBJECT), Nothing.MISSING) : value;
    if (subject == Presence.UNKNOWN) {
      // The patch omits the subject, so either branch may be the right one.
      return takeEither(value, args, scope);
    }
    Function<Boolean, Object> branch = holds -> take(holds ? THEN : ELSE, value, args, scope);
    return hasSubject
        ? SubjectCondition.of(
            condition, subject instanceof Presence ? Nothing.MISSING : subject, scope, branch)
        : condition.test(value, scope, branch);
  }

  /** Returns the result of the branch that passes. If both do, they have to agree. */
  private static Object takeEither(Object value, Args args, Scope scope) {
    return Pending.then(
        take(THEN, value, args, scope),
        first -> {
          if (first instanceof Failure failure) {
            return failure.isUndecided() ? first : take(ELSE, value, args, scope);
          }
          return Pending.then(
              take(ELSE, value, args, scope.tentative()),
              second ->
                  second instanceof Failure
                          || new ValueKey(Views.result(first))
                              .equals(new ValueKey(Views.result(second)))
                      ? first
                      : ArgumentResolver.unusable(SUBJECT.name(), List.of(SUBJECT.name()), args));
        });
  }

  private static Object take(Option<?, Node> option, Object value, Args args, Scope scope) {
    Node branch = args.get(option);
    return branch == null ? value : branch.check(value, scope);
  }
}
