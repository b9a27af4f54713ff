package dev.sluice.internal.compile;

import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Services;
import dev.sluice.internal.run.Settings;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles one schema: builds its nodes, links their references and tries out the defaults. */
public final class SchemaCompiler {
  final Settings settings;
  final NodeGraph graph = new NodeGraph();

  /** The checks that need the whole graph, free of loops. */
  final List<Runnable> lateChecks = new ArrayList<>();

  private final List<SchemaException.Mistake> mistakes = new ArrayList<>();
  private final List<SchemaException.Mistake> warnings = new ArrayList<>();
  boolean waits;
  boolean readsContext;
  boolean warns;

  /** Whether the schema came from a reference, and so perhaps from the data. */
  boolean isSupplied;

  private SchemaCompiler(Settings settings) {
    this.settings = settings;
  }

  /** Returns the compiled schema, or throws {@link SchemaException} with every mistake. */
  public static CompiledSchema compile(Schema schema, Settings settings) {
    return compile(schema, settings, null);
  }

  /** Like {@link #compile(Schema, Settings)}, and reports warnings, sorted by file and line. */
  public static CompiledSchema compile(
      Schema schema, Settings settings, @Nullable Consumer<SchemaException.Mistake> onWarning) {
    var compiler = new SchemaCompiler(settings);
    Node root = compiler.withoutMistakes(schema);
    if (onWarning != null) {
      for (Node node : compiler.graph.nodes()) {
        node.literals().options().forEach(option -> compiler.warn(node, option));
      }
      inOrder(compiler.warnings).forEach(onWarning);
    }
    boolean inData = settings.referencesInData();
    boolean waits = compiler.waits || (inData && settings.services() != Services.NONE);
    return new CompiledSchema(
        root, settings, waits, compiler.readsContext || inData, compiler.warns);
  }

  /** Returns the mistakes of a schema instead of throwing them. */
  public static List<SchemaException.Mistake> selfCheck(Schema schema, Settings settings) {
    var compiler = new SchemaCompiler(settings);
    compiler.whole(schema, Origin.CODE);
    return compiler.mistakes;
  }

  /**
   * Compiles the nodes and passes the root to {@code reader}, for inspection only: their references
   * are not linked.
   */
  public static <T> T inspect(Schema schema, Settings settings, Function<Node, T> reader) {
    var compiler = new SchemaCompiler(settings);
    try {
      Node root = compiler.node(schema, Origin.CODE, Definitions.NONE);
      compiler.checkGraph();
      if (!compiler.mistakes.isEmpty()) {
        throw refusal(compiler.mistakes);
      }
      return reader.apply(root);
    } catch (StackOverflowError tooDeep) {
      throw tooDeep();
    }
  }

  private <A> void warn(Node node, Option<?, A> option) {
    A argument = node.literals().get(option);
    if (argument != null && option.reader() instanceof Role<A> role && role.warning() != null) {
      String warning =
          role.warning().objection(argument, node.literals().in(Scope.root(settings, Map.of())));
      if (warning != null) {
        Origin origin = graph.info(node).origin.ofOption(node.schema(), option.name());
        warnings.add(origin.mistake(option + " " + warning));
      }
    }
  }

  private Node withoutMistakes(Schema schema) {
    try {
      Node root = whole(schema, Origin.CODE);
      if (mistakes.isEmpty()) {
        return root;
      }
    } catch (StackOverflowError tooDeep) {
      throw tooDeep();
    }
    throw refusal(mistakes);
  }

  private static SchemaException tooDeep() {
    return refusal(List.of(Origin.CODE.mistake("the schema is nested too deeply")));
  }

  /** Returns the exception that lists mistakes once each, by file and line. */
  public static SchemaException refusal(List<SchemaException.Mistake> mistakes) {
    return new SchemaException(inOrder(mistakes));
  }

  private static List<SchemaException.Mistake> inOrder(List<SchemaException.Mistake> mistakes) {
    return mistakes.stream()
        .distinct()
        .sorted(
            Comparator.comparing(
                    (SchemaException.Mistake mistake) -> String.valueOf(mistake.file()))
                .thenComparingInt(SchemaException.Mistake::line))
        .toList();
  }

  /**
   * Compiles a self-contained schema that is embedded in a reference. Such a schema cannot be
   * asynchronous.
   */
  Node standalone(Schema schema, Origin origin) {
    var inner = new SchemaCompiler(settings.isTrusting() ? settings : settings.with(Services.NONE));
    Node node = inner.whole(schema, origin);
    mistakes.addAll(inner.mistakes);
    warnings.addAll(inner.warnings);
    readsContext |= inner.readsContext;
    return node;
  }

  /** Compiles the argument that a reference gave for an option that holds schemas. */
  @Nullable Object supplied(Type<?> type, Option<?, ?> option, Object argument) {

    var inner = new SchemaCompiler(settings.with(Services.NONE));
    inner.isSupplied = true;
    try {
      Schema schema = settings.schemaReader().withOption(type, option, argument, settings.limits());
      Node node = new NodeCompiler(inner, schema, Origin.CODE, Definitions.NONE).compileOptions();
      if (inner.mistakes.isEmpty() && inner.checkGraph() && inner.mistakes.isEmpty()) {
        return node.literals().get(option);
      }
    } catch (SchemaException e) {
      inner.mistakes.addAll(e.mistakes());
    }
    throw new IllegalArgumentException("is not a usable schema: " + inner.mistakes.get(0));
  }

  Node node(Schema schema, Origin origin, Definitions definitions) {
    return new NodeCompiler(this, schema, origin, definitions).compile();
  }

  void mistake(Origin origin, String message) {
    mistakes.add(origin.mistake(message));
  }

  /** Reports the mistakes that only the whole graph shows. Returns whether it is free of loops. */
  private boolean checkGraph() {
    boolean hasNoLoops = graph.checkFreeOfLoops(mistakes::add);
    if (hasNoLoops) {
      lateChecks.forEach(Runnable::run);
    }
    return hasNoLoops;
  }

  private Node whole(Schema schema, Origin origin) {
    Node root = node(schema, origin, Definitions.NONE);
    if (checkGraph()) {
      warnings.addAll(Linker.link(graph, root, settings, mistakes::add));
      new DefaultCheck(graph, settings, mistakes::add).run();
    }
    return root;
  }
}
