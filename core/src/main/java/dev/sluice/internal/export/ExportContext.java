package dev.sluice.internal.export;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.describe.Credentials;
import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.export.Exported.Change;
import dev.sluice.internal.export.Exported.Fidelity;
import dev.sluice.internal.regex.PortablePattern;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The state of exporting one node. It follows the value through the node's steps, to know which
 * checks apply to the input and which to the output. Built-in declarations obtain it with {@link
 * #of}.
 */
public final class ExportContext implements Export {
  /** The name under which the type's own gaps are listed. */
  private static final String TYPE = "type";

  private final Exporter exporter;
  private final Node node;
  private final Mode outer;
  private final Mode mode;

  private final Keywords keywords = new Keywords();
  private String option = TYPE;
  private boolean excludesNull;

  /** The last option that cleaned the value, and the first that converted it. */
  private @Nullable String cleanedBy;

  private @Nullable String convertedBy;

  /** Why the checks after {@link #cleanedBy} are inexact. */
  private String cleaningGap = "";

  private Change ofMembers = Change.NONE;
  private Change change = Change.NONE;
  private Fidelity fidelity = Fidelity.EXACT;

  ExportContext(Exporter exporter, Node node, Mode outer) {
    this.exporter = exporter;
    this.node = node;
    this.outer = outer;
    this.mode = exporter.frame.inside(node, outer);
  }

  public static ExportContext of(Export export) {
    return (ExportContext) export;
  }

  /**
   * Exports nothing. For an option that has no effect here, or that another option's export covers.
   */
  public static void nothing(Object argument, Export export) {}

  /** Exports an option that only cleans the value. */
  public static void cleaning(Object argument, Export export) {
    export.cleans();
  }

  static <E extends Enum<E>> E max(E one, E other) {
    return one.compareTo(other) >= 0 ? one : other;
  }

  @Override
  public boolean isOutput() {
    return mode.output();
  }

  @Override
  public Args arguments() {
    Args literals = node.literals();
    Scope scope = Scope.root(Args.settings(literals), Map.of());
    return literals.in(
        scope
            .with(Scope.STRICT, mode.strict())
            .with(Scope.PARTIAL, mode.partial())
            .with(Scope.RAW, mode.raw()));
  }

  public Node node() {
    return node;
  }

  public Mode mode() {
    return mode;
  }

  /** Returns the mode of the schema around this one. */
  public Mode outerMode() {
    return outer;
  }

  /** Whether a value must be kept out of the document. */
  public boolean isConfidential(Object value) {
    return exporter.outline.isSecret(node) || Credentials.occurIn(value);
  }

  @Override
  public void add(String keyword, Object value) {
    boolean ofType = option.equals(TYPE);
    if (!ofType && !Keywords.revealsNothing(keyword) && isConfidential(value)) {
      cannotExpress("The argument is left out, because it is secret or holds credentials.");
    } else {
      state(keyword, value, ofType);
    }
  }

  /**
   * Adds a keyword that holds keys or nested schemas. It is not hidden for a secret schema, because
   * the nested schemas hide their own secrets.
   */
  public void addStructure(String keyword, Object value) {
    state(keyword, value, false);
  }

  private void state(String keyword, Object value, boolean survivesCleaning) {
    if (!isOutput() && convertedBy != null) {
      cannotExpress("It is checked after " + convertedBy + " has converted the value.");
      return;
    }
    dependsOnCleaning();
    keywords.add(option, keyword, value, survivesCleaning);
    excludesNull |= keyword.equals("type") || keyword.equals("enum");
  }

  /** Records that the keywords already decide whether null is valid. */
  public void decidesNull() {
    excludesNull = true;
  }

  /** Adds a keyword of a logic type, whose schemas refuse null themselves. */
  public void delegate(String keyword, Object value) {
    keywords.add(option, keyword, value, true);
    excludesNull = true;
  }

  /**
   * Records that a check runs at this point. If another option has cleaned the value before, the
   * document is inexact for the input, and a gap is listed.
   */
  public void dependsOnCleaning() {
    if (!isOutput() && cleanedBy != null && !cleanedBy.equals(option)) {
      gap(cleanedBy, cleaningGap, Fidelity.WHEN_CLEAN);
    }
  }

  /**
   * Records that a check compares the value deeply, and so sees its members after they were
   * cleaned.
   */
  public void comparesMembers() {
    if (!isOutput() && ofMembers != Change.NONE) {
      gap(
          option,
          "Values are compared after their members were cleaned or put in order.",
          ofMembers == Change.CLEANED ? Fidelity.WHEN_CLEAN : Fidelity.LOOSE);
    }
  }

  @Override
  public void cleans() {
    cleans(
        "The value is cleaned before it is checked; the document is exact for values that are clean already.");
  }

  /** Like {@link #cleans()}, with the reason that is listed if a check follows. */
  public void cleans(String gap) {
    cleaningGap = gap;
    change = max(change, Change.CLEANED);
    cleanedBy = option;
    if (isOutput()) {
      forget(keywords.drop(false));
    }
  }

  /**
   * Records that the values of members change, without invalidating their count or the keywords
   * about them.
   */
  public void changesMembers(Change how) {
    ofMembers = max(ofMembers, how);
    change = max(change, how);
  }

  /** Records that the schema accepts more spellings of a value than the document describes. */
  public void alsoAccepts(String reason) {
    change = max(change, Change.CLEANED);
    if (!isOutput()) {
      gap(option, reason, Fidelity.WHEN_CLEAN);
    }
  }

  /** Records that the value is converted, so that later checks no longer describe the input. */
  public void converts() {
    change = Change.CONVERTED;
    convertedBy = requireNonNullElse(convertedBy, option.equals(TYPE) ? "the type" : option);
  }

  @Override
  public void becomes(Map<String, ?> schema) {
    converts();
    if (isOutput()) {
      forget(keywords.drop(true));
      excludesNull = false;
      // Sorted, so that a map without an order gives the same document each time.
      new TreeMap<>(schema).descendingMap().forEach(this::add);
    }
  }

  private void forget(List<String> options) {
    options.stream()
        .filter(earlier -> !earlier.equals(TYPE) && !earlier.equals(option))
        .forEach(
            earlier ->
                gap(
                    earlier,
                    "It is checked before " + option + " changes the value.",
                    Fidelity.LOOSE));
  }

  @Override
  public void cannotExpress(String reason) {
    gap(option, reason, Fidelity.LOOSE);
  }

  /** Lists a gap under another option than the one that is being written. */
  public void cannotExpress(Option<?, ?> other, String reason) {
    gap(other.name(), reason, Fidelity.LOOSE);
  }

  /** Lists a gap for a check that is exported, and is exact for all but unusual values. */
  public void approximates(String reason) {
    gap(option, reason, Fidelity.WHEN_CLEAN);
  }

  private void gap(String of, String reason, Fidelity left) {
    exporter.gap(node, of, reason);
    fidelity = max(fidelity, left);
  }

  /** Returns a pattern as JSON Schema writes it. */
  public String pattern(Regex regex) {
    PortablePattern portable = PortablePattern.of(regex);
    if (!portable.isExact()) {
      approximates(
          "The pattern can judge some texts differently, since JSON Schema has no flags and matches whole code points.");
    }
    return portable.text();
  }

  /** Exports a schema whose result becomes the value or a member of it. */
  public Exported inner(Node inner, Mode in) {
    Exported exported = test(inner, in);
    changesMembers(exported.change());
    return exported;
  }

  /** Exports a schema whose result is not used. */
  public Exported test(Node inner, Mode in) {
    Exported exported = exporter.node(inner, in);
    fidelity = max(fidelity, exported.fidelity());
    return exported;
  }

  public Absence presence(Node inner, Mode in) {
    return exporter.frame.presence(inner, in);
  }

  Exported write() {
    Consumer<Export> ofType = node.schema().type().exporter();
    if (ofType == null) {
      cannotExpress("The type has no form in JSON Schema.");
      converts();
    } else {
      ofType.accept(this);
    }
    List<Option<?, ?>> options = new ArrayList<>(node.schema().type().options());
    options.sort(Comparator.comparing(ExportContext::stage));
    options.forEach(this::write);
    if (!excludesNull) {
      keywords.add(TYPE, "type", Exported.VALUE_TYPES, true);
    }
    return exporter.frame.around(new Exported(keywords.toSchema(), change, fidelity), this);
  }

  private <A> void write(Option<?, A> declared) {
    option = declared.name();
    BiConsumer<A, Export> form = declared.exporter();
    A argument = node.literals().get(declared);
    if (Outline.isReferenced(node, declared)) {
      if (!Trait.ANNOTATION.isOn(declared)) {
        unknown(declared, "The argument is a reference, which is resolved at each validation.");
      }
    } else if (argument != null && form != null) {
      form.accept(argument, this);
    } else if (argument != null) {
      unknown(declared, "JSON Schema has nothing like it.");
    }
  }

  /**
   * Lists a gap for an option that has no JSON Schema form, and assumes that it changes the value
   * as much as its stage allows.
   */
  private void unknown(Option<?, ?> declared, String reason) {
    cannotExpress(reason);
    Stage stage = declared.action() == null ? null : declared.action().stage();
    if (stage == Stage.OUTPUT) {
      becomes(Map.of());
    } else if (stage == Stage.CLEAN || stage == Stage.PREPARE) {
      cleans();
    } else if (stage == null) {
      changesMembers(Change.CLEANED);
    }
  }

  /**
   * Returns the stage to sort an option by. Cleaning steps and checks share one, so they keep the
   * order in which they run.
   */
  private static Stage stage(Option<?, ?> option) {
    Option.Action<?, ?> action = option.action();
    return action == null || action.stage() == Stage.CHECK ? Stage.CLEAN : action.stage();
  }
}
