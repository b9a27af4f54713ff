package dev.sluice.internal.types.container;

import static dev.sluice.internal.model.Forms.json;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.internal.data.Values;
import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.export.Absence;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.export.Exported;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.Names;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The JSON Schema form of an object's keys. JSON Schema applies every pattern that matches a key
 * and Sluice only the first, so each exported pattern excludes the keys that are matched before it.
 */
public final class ObjectExport {
  private static final Map<String, Object> NULL = json("type", "null");

  /**
   * Detects back-references and named groups. They matter because joining patterns renumbers their
   * groups.
   */
  private static final Pattern USES_GROUPS = Pattern.compile("\\\\[1-9k]|\\(\\?<\\w");

  private final ExportContext context;
  private final Args args;
  private final Names mandatory;
  private final Names allowed;
  private final List<Node> entries;
  private final Map<String, Object> properties = new LinkedHashMap<>();
  private final Map<String, Object> patterns = new LinkedHashMap<>();
  private final List<String> required = new ArrayList<>();
  private boolean shifts;

  private ObjectExport(ExportContext context) {
    this.context = context;
    this.args = context.arguments();
    this.mandatory = requireNonNullElse(MandatoryKeys.listIn(args), Names.NONE);
    this.allowed = requireNonNullElse(args.get(ObjectType.ALLOWED_KEYS), Names.NONE);
    this.entries =
        KeysStep.entries(args).stream()
            .takeWhile(entry -> !Outline.isReferenced(entry, CommonOptions.KEY))
            .toList();
  }

  /** Writes the keys, and all that decides about other keys. */
  static void keys(Members keys, Export export) {
    new ObjectExport(ExportContext.of(export)).write(keys);
  }

  /** The form of an option that changes keys before they are checked. */
  static void reshapes(Object argument, Export export) {
    export.cleans();
    if (!export.isOutput()) {
      ExportContext.of(export)
          .approximates(
              "Keys are changed first, and refused if they collide; the document has them as they are afterwards.");
    }
  }

  /** Returns the schema of objects in which this key has a value. */
  public static Map<String, Object> given(String key) {
    return json("required", List.of(key), "properties", json(key, json("not", NULL)));
  }

  static void mandatory(Names names, ExportContext context) {
    names.literals().forEach(key -> demand(key, context));
    for (Regex pattern : names.patterns()) {
      context.addStructure("not", json("patternProperties", json(context.pattern(pattern), NULL)));
    }
  }

  private static void demand(String key, ExportContext context) {
    Members keys = requireNonNull(context.arguments().get(ObjectType.KEYS));
    int slot = keys.slot(key);
    context.addStructure("required", List.of(key));
    boolean admitsNull = slot < 0 || context.presence(keys.node(slot), context.mode()).mayBeNull();
    if (admitsNull && !MandatoryKeys.takesNull(key, context.arguments())) {
      context.addStructure("allOf", List.of(json("properties", json(key, json("not", NULL)))));
    }
  }

  private void write(Members keys) {
    for (String key : keys.names()) {
      Node node = keys.node(keys.slot(key));
      properties.put(key, member(node, isListed(key, node)));
      if (isListed(key, node) && !context.presence(node, context.mode()).mayBeMissing()) {
        required.add(key);
      }
    }
    Object others = knowsAllKeys() ? others() : true;
    state("properties", properties);
    state("patternProperties", patterns);
    state("required", required);
    if (!others.equals(true)) {
      context.addStructure("additionalProperties", others);
    }
    if (!context.isOutput() && (shifts || args.has(ObjectType.REMOVE_UNKNOWN))) {
      context.cleans();
    } else if (shifts || args.has(ObjectType.REMOVE_UNKNOWN)) {
      context.changesMembers(Exported.Change.CLEANED);
    }
  }

  private void state(String keyword, Object value) {
    if (!Values.isEmpty(value)) {
      context.addStructure(keyword, value);
    }
  }

  /** Whether a key's own schema decides if it must be there, in spite of {@code mandatoryKeys}. */
  private boolean isListed(String key, Node node) {
    return keepsPresence(node) || mandatory.literals().contains(key);
  }

  private boolean keepsPresence(Node member) {
    return !MandatoryKeys.relaxes(member)
        || (MandatoryKeys.listIn(args) == null
            && !Outline.isReferenced(context.node(), ObjectType.MANDATORY_KEYS));
  }

  /**
   * Whether the set of allowed keys is known. It is not if one of these options is a reference,
   * which may admit any key and is listed as a gap.
   */
  private boolean knowsAllKeys() {
    if (entries.size() < KeysStep.entries(args).size()) {
      context.cannotExpress("The keys that one of the entries serves come from a reference.");
      return false;
    }
    return Stream.<Option<?, ?>>of(
            ObjectType.KEYS,
            ObjectType.ENTRIES,
            ObjectType.ALLOWED_KEYS,
            ObjectType.MANDATORY_KEYS,
            ObjectType.REMOVE_UNKNOWN)
        .noneMatch(option -> Outline.isReferenced(context.node(), option));
  }

  private Map<String, Object> member(Node node, boolean listed) {
    Absence presence = context.presence(node, context.mode());
    shifts |= presence.shifts();
    if (!listed && presence.shifts() && !context.isOutput()) {
      context.approximates(
          "With a list of mandatory keys, an empty value of another key may count as none.");
    }
    boolean decidesNull = listed || PresenceOptions.decidesNull(node);
    return context.inner(node, context.mode()).at(decidesNull ? presence : presence.relaxed());
  }

  /** Adds the keys that are not declared, and returns the schema for all that remain. */
  private Object others() {
    boolean closed =
        args.has(ObjectType.REMOVE_UNKNOWN)
            ? context.isOutput()
            : args.has(ObjectType.ALLOWED_KEYS);
    Stream.concat(entries.stream().map(ObjectExport::served), Stream.of(allowed, mandatory))
        .flatMap(names -> names.literals().stream())
        .filter(key -> !properties.containsKey(key))
        .forEachOrdered(key -> named(key, closed));
    List<String> earlier = new ArrayList<>();
    for (Node entry : entries) {
      if (!entry.literals().has(CommonOptions.KEY)) {
        return member(entry, keepsPresence(entry));
      }
      for (Regex regex : served(entry).patterns()) {
        patterns.putIfAbsent(exclusive(regex, earlier), member(entry, keepsPresence(entry)));
      }
      served(entry).patterns().forEach(regex -> earlier.add(context.pattern(regex)));
    }
    if (closed) {
      Stream.concat(allowed.patterns().stream(), mandatory.patterns().stream())
          .forEach(regex -> patterns.putIfAbsent(context.pattern(regex), true));
    }
    return !closed;
  }

  private void named(String key, boolean closed) {
    Node entry = new KeysStep().other(key, args);
    if (entry != null) {
      properties.put(key, member(entry, isListed(key, entry)));
    } else if (closed) {
      properties.put(key, true);
    }
  }

  private static Names served(Node entry) {
    return requireNonNullElse(entry.literals().get(CommonOptions.KEY), Names.NONE);
  }

  private String exclusive(Regex regex, List<String> earlier) {
    String own = context.pattern(regex);
    String taken =
        properties.keySet().stream()
            .filter(regex)
            .map(key -> "(?!" + Regex.literal(key).body() + "$)")
            .collect(joining());
    if (taken.isEmpty() && earlier.isEmpty()) {
      return own;
    }
    if (!earlier.isEmpty()
        && Stream.concat(earlier.stream(), Stream.of(own)).anyMatch(USES_GROUPS.asPredicate())) {
      context.approximates(
          "Patterns of keys that refer to groups cannot be kept from overlapping.");
      return own;
    }
    return "^"
        + taken
        + earlier.stream().map(each -> "(?!" + anywhere(each) + ")").collect(joining())
        + anywhere(own);
  }

  private static String anywhere(String pattern) {
    return "[\\s\\S]*?(?:" + pattern + ")";
  }
}
