package dev.sluice.internal.compile;

import static java.util.Objects.requireNonNull;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.model.Expression;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.model.Reference;
import dev.sluice.internal.reference.ArgumentResolver;
import dev.sluice.internal.reference.Conditions;
import dev.sluice.internal.reference.FieldResolver;
import dev.sluice.internal.reference.LinkContext;
import dev.sluice.internal.reference.ListKind;
import dev.sluice.internal.reference.Resolver;
import dev.sluice.internal.reference.Resolvers;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.AsyncRule;
import dev.sluice.internal.run.DefinitionRef;
import dev.sluice.internal.run.Interceptor;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.run.ReferringOption;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.ScopedRule;
import dev.sluice.internal.run.Services;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.run.Step;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compiles one schema's own options. It relies only on their declarations, and treats no option
 * specially by name.
 */
final class NodeCompiler {
  private final SchemaCompiler compiler;
  private final Settings settings;
  private final Schema schema;
  private final NodeInfo info;
  private final @Nullable Option<?, ?> defining;
  private final Definitions definitions;
  private final List<Option<?, ?>> options = new ArrayList<>();
  private final List<@Nullable Object> arguments = new ArrayList<>();

  NodeCompiler(SchemaCompiler compiler, Schema schema, Origin origin, Definitions outer) {
    this.compiler = compiler;
    this.settings = compiler.settings;
    this.schema = schema;
    this.info = new NodeInfo(origin.orThatOf(schema));
    this.defining = Nested.defining(schema);
    this.definitions = defining == null ? outer : new Definitions(outer);
  }

  Node compile() {
    // If a type takes its nested schemas in an option named after the type, that option is
    // required.
    String name = schema.type().name();
    boolean needsOption =
        schema.type().options().stream()
            .anyMatch(option -> option.name().equals(name) && option.reader() instanceof Nested);
    if (needsOption && !schema.options().containsKey(name)) {
      mistake(info.origin, "the type " + name + " needs the option " + Texts.quote(name));
    }
    return compileOptions();
  }

  Node compileOptions() {
    schema.type().warmUp();
    if (defining != null) {
      define(defining);
    }
    Set<String> unknown = new LinkedHashSet<>(schema.options().keySet());
    for (Option<?, ?> option : schema.type().options()) {
      unknown.remove(option.name());
      if (option != defining) {
        read(option);
      }
    }
    unknown.forEach(
        name ->
            mistake(
                info.origin.at(name),
                "the type " + schema.type() + " has no option " + Texts.quote(name)));
    var literals = new Args(schema, options, arguments, settings);
    Args atCompileTime = literals.in(Scope.root(settings, Map.of()));
    for (Option<?, ?> option : options) {
      if (Trait.SEES_DEFINITIONS.isOn(option)) {
        compiler.lateChecks.add(() -> verify(option, atCompileTime));
      } else {
        verify(option, atCompileTime);
      }
    }
    var node = new Node(literals, info.bindings, steps());
    compiler.graph.add(node, info);
    return node;
  }

  private void define(Option<?, ?> option) {
    Object named = schema.options().get(option.name());
    Origin origin = origin(option);
    if (named instanceof Map<?, ?> schemas) {
      schemas.forEach(
          (name, each) ->
              definitions.define(
                  (String) name,
                  () -> compiler.node((Schema) each, origin.at((String) name), definitions)));
      definitions.own().forEach(Definitions.Definition::compile);
    } else {
      mistake(origin, option + " must be a map from names to schemas, written out in the schema");
    }
  }

  private void read(Option<?, ?> option) {
    Object written = schema.options().get(option.name());
    Object argument = option.defaultArgument();
    boolean hasConditions = written != null && Trait.CONDITIONS.isOn(option);
    boolean refers = hasConditions || Literals.holdsReference(written);
    // Only an option that sees the verdict can turn it into warnings.
    compiler.warns |=
        written != null
            && option.reader() instanceof Role<?> role
            && role.interceptors().containsKey(Interceptor.Phase.VERDICT);
    try {
      if (written != null && Trait.IS_CODE.isOn(option) && (refers || compiler.isSupplied)) {
        mistake(
            origin(option),
            option + " must be written in the schema, since it names a class or is code");
        return;
      } else if (hasConditions) {
        info.bindings.add(
            new ReferringOption(
                option,
                options.size(),
                new Conditions(
                    option.name(),
                    requireNonNull(written),
                    new OptionLinkContext(origin(option)))));
      } else if (refers) {
        info.bindings.add(binding(option, requireNonNull(written)));
      } else if (written != null) {
        Object read = option.reader().read(withNodes(option, written), settings.limits());
        argument = read == null ? argument : read;
      }
    } catch (IllegalArgumentException | LimitException e) {
      mistake(origin(option), option + (refers ? ": " : " ") + e.getMessage());
    }
    if (argument != null || refers) {
      options.add(option);
      arguments.add(argument);
    }
  }

  private Object withNodes(Option<?, ?> option, Object written) {
    if (!(option.reader() instanceof Nested<?> nested)) {
      return written;
    }
    if (nested.shape() == Nested.Shape.USE && written instanceof String name) {
      Definitions.Definition definition = definitions.find(name);
      if (definition == null) {
        throw new IllegalArgumentException(
            Texts.quote(name)
                + " is not among the definitions"
                + Suggestions.hint(name, definitions.visible().keySet()));
      }
      return use(definition);
    }
    return nested.replaceSchemas(
        written,
        (key, child) -> {
          Node node = compiler.node((Schema) child, origin(option).at(key), definitions);
          info.children.add(
              new NodeInfo.Child(
                  nested.shape(), nested.shape().servesFixedKeys() ? key : null, () -> node));
          return node;
        });
  }

  private DefinitionRef use(Definitions.Definition definition) {
    info.children.add(new NodeInfo.Child(Nested.Shape.USE, null, definition::node));
    return definition.use();
  }

  private ReferringOption binding(Option<?, ?> option, Object written) {
    Resolver resolver =
        new Resolvers(new OptionLinkContext(origin(option))).argument(written, ListKind.of(option));
    Reader<?> reader =
        option.reader() instanceof Nested<?> nested
            ? suppliedSchemas(option, nested)
            : option.reader();
    if (written instanceof Ref ref
        && Reference.of(ref) instanceof Expression.Fallback fallback
        && fallback.choices().get(fallback.choices().size() - 1)
            instanceof Expression.Constant last) {
      try {
        reader.read(last.value(), settings.limits());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("the default of the reference " + e.getMessage(), e);
      }
    }
    if (written instanceof List<?> entries
        && ListKind.of(option) == ListKind.CHOICES
        && !(option.reader() instanceof Nested)) {
      readLiteralEntries(entries, reader);
    }

    return new ReferringOption(
        option,
        options.size(),
        new ArgumentResolver(option, resolver, reader, ArgumentResolver.label(written)));
  }

  /**
   * Checks the literals in a list that also holds references. The first literal takes the place of
   * each reference, so that the list keeps its length.
   */
  private void readLiteralEntries(List<?> entries, Reader<?> reader) {
    entries.stream()
        .filter(entry -> entry != null && !Literals.holdsReference(entry))
        .findFirst()
        .ifPresent(
            literal ->
                reader.read(
                    entries.stream()
                        .map(entry -> Literals.holdsReference(entry) ? literal : entry)
                        .toList(),
                    settings.limits()));
  }

  private Reader<?> suppliedSchemas(Option<?, ?> option, Nested<?> nested) {
    // A schema that is known only later may have warnings.
    compiler.warns = true;
    Map<String, DefinitionRef> named = new HashMap<>();
    if (nested.shape() == Nested.Shape.USE) {
      // The reference selects a definition only at run time, so every visible definition is treated
      // as recursive.
      definitions
          .visible()
          .forEach(
              (name, definition) ->
                  named.put(name, new DefinitionRef(definition.use().target(), true)));
      named
          .values()
          .forEach(
              use ->
                  info.children.add(
                      new NodeInfo.Child(Nested.Shape.DEFINITIONS, null, use.target())));
    }
    return new SuppliedSchemas(compiler, schema.type(), option, named);
  }

  private <A> void verify(Option<?, A> option, Args literals) {
    A argument = literals.get(option);
    Option.Action<?, A> action = option.action();
    if (Trait.MAY_ASK.isOn(option)) {
      compiler.waits |= settings.services() != Services.NONE;
      compiler.readsContext = true;
    }
    if (action != null && action.rule() instanceof AsyncRule<?, A> async) {
      info.asks = true;
      compiler.readsContext |=
          async.rule() instanceof ScopedRule && settings.callbacks().seeContext();
      // An argument given by a reference can name any rule or lookup, so assume that the schema is
      // asynchronous.
      compiler.waits |= argument == null && settings.services() != Services.NONE;
      for (Question question :
          argument == null ? List.<Question>of() : async.questions().of(argument, literals)) {
        String refusal = announce(question);
        if (refusal != null) {
          mistake(origin(option), option + ": " + refusal);
        }
      }
    }
    try {
      String objection =
          argument == null ? null : option.constraint().objection(argument, literals);
      if (objection != null) {
        mistake(origin(option), option + " " + objection);
      }
    } catch (LimitException e) {
      mistake(origin(option), option + " " + e.getMessage());
    }
  }

  private @Nullable String announce(Question question) {
    compiler.waits = true;
    return settings.refusal(question);
  }

  private List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    List<Step> async = new ArrayList<>();
    List<Step> afterCleaning = new ArrayList<>();
    for (int index = 0; index < options.size(); index++) {
      Option<?, ?> option = options.get(index);
      Option.Action<?, ?> action = option.action();
      Step step =
          option.reader() instanceof Nested<?> nested
              ? nested.step()
              : action == null ? null : step(action, index);
      if (step != null) {
        (Trait.AFTER_CLEANING.isOn(option) ? afterCleaning : steps).add(step);
        if (action != null && action.rule() instanceof AsyncRule) {
          async.add(step);
        }
      }
    }
    steps.add(Step.of(schema.type().conversion()));
    // The sort is stable, so the conversion stays last among the preparing steps. Cleaning steps
    // and checks share a sort key, so they keep their relative order.
    steps.sort(
        Comparator.comparing(step -> step.stage() == Stage.CHECK ? Stage.CLEAN : step.stage()));
    int checksFrom = steps.size();
    while (steps.get(checksFrom - 1).stage().compareTo(Stage.CLEAN) > 0) {
      checksFrom--;
    }
    steps.addAll(checksFrom, afterCleaning);
    steps.stream().filter(step -> !async.contains(step)).forEach(info.selfContainedSteps::add);
    return steps;
  }

  private static Step step(Option.Action<?, ?> action, int index) {
    Step step = Step.of(action, index);
    return action.stage() == Stage.OUTPUT ? new OutputStep(step) : step;
  }

  private Origin origin(Option<?, ?> option) {
    return info.origin.ofOption(schema, option.name());
  }

  private void mistake(Origin origin, String message) {
    info.hasMistakes = true;
    compiler.mistake(origin, message);
  }

  /** Links the references of one option. */
  private final class OptionLinkContext implements LinkContext {
    private final Origin origin;

    OptionLinkContext(Origin origin) {
      this.origin = origin;
    }

    @Override
    public Limits limits() {
      return settings.limits();
    }

    @Override
    public Resolver field(FieldPath path) {
      var resolver = new FieldResolver(path);
      info.fields.add(new NodeInfo.FieldUse(resolver, origin));
      return resolver;
    }

    @Override
    public Node compile(Schema step) {
      return compiler.standalone(step, origin);
    }

    @Override
    public void willAsk(Question sample) {
      String refusal = announce(sample);
      if (refusal != null) {
        throw new IllegalArgumentException(refusal);
      }
    }

    @Override
    public void willReadContext() {
      compiler.readsContext = true;
    }
  }
}
