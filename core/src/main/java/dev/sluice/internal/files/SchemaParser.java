package dev.sluice.internal.files;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.compile.SchemaCompiler;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.format.Document;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.internal.format.TextDecoder;
import dev.sluice.internal.model.Expression;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.model.RefParser;
import dev.sluice.internal.model.Reference;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One load of a schema: reads its files, builds the model and collects every mistake. */
public final class SchemaParser {
  private static final String TYPE = "type";
  private static final String INCLUDE = "include";

  private static final Type<Object> UNREADABLE =
      Type.of("unreadable", "", (input, arguments) -> input, List.of());

  /** Takes the place of a schema that could not be read, so that the self-check can go on. */
  public static final LoadedSchema BROKEN =
      new LoadedSchema(UNREADABLE, Map.of(), Origin.CODE, Map.of());

  private final Map<String, Type<?>> types;
  private final Limits limits;
  private final Consumer<String> notices;
  private final ForeignFormat foreign;
  private final List<SchemaException.Mistake> mistakes = new ArrayList<>();
  private final Deque<SchemaSource> including = new ArrayDeque<>();
  private boolean readsReferences = true;
  private int includes;

  public SchemaParser(Map<String, Type<?>> types, Limits limits) {
    this(types, limits, notice -> {}, ForeignFormat.NONE);
  }

  public SchemaParser(
      Map<String, Type<?>> types, Limits limits, Consumer<String> notices, ForeignFormat foreign) {
    this.foreign = foreign;
    this.types = types;
    this.limits = limits;
    this.notices = notices;
  }

  public Schema file(SchemaFile file) {
    return checked(() -> open(file, new Origin(file.name(), Map.of(), ""), "cannot be read"));
  }

  public Schema text(String text) {
    return checked(
        () -> document(parse(text.startsWith("\uFEFF") ? text.substring(1) : text, null, null)));
  }

  public Schema data(Map<String, ?> data) {
    return checked(
        () -> document(new SchemaSource(Nothing.wrap(Plain.of(data, limits)), Origin.CODE, null)));
  }

  /** Reads a schema that a reference gave, in which {@code <<<...>>>} is plain text. */
  Schema supplied(Map<String, ?> data) {
    readsReferences = false;
    Schema schema = schema(data, Origin.CODE);
    if (!mistakes.isEmpty()) {
      throw new SchemaException(mistakes);
    }
    return schema;
  }

  private Schema checked(Supplier<Schema> reading) {
    Schema schema = BROKEN;
    try {
      schema = reading.get();
      mistakes.addAll(
          SchemaCompiler.selfCheck(schema, Settings.trusting(limits, BuiltInReader.INSTANCE)));
    } catch (LimitException e) {
      mistakes.add(Origin.CODE.mistake("the schema " + e.getMessage()));
    } catch (StackOverflowError tooDeep) {
      mistakes.add(Origin.CODE.mistake("the schema is nested too deeply"));
    }
    if (!mistakes.isEmpty()) {
      throw SchemaCompiler.refusal(mistakes);
    }
    return schema;
  }

  /** Runs work whose mistakes are not fatal, and returns them instead of recording them. */
  public List<SchemaException.Mistake> tolerating(Runnable work) {
    int before = mistakes.size();
    work.run();
    List<SchemaException.Mistake> added = mistakes.subList(before, mistakes.size());
    List<SchemaException.Mistake> tolerated = List.copyOf(added);
    added.clear();
    return tolerated;
  }

  /** Parses a file, or throws {@link SchemaException}. */
  public SchemaSource source(SchemaFile file) {
    SchemaSource source = read(file, new Origin(file.name(), Map.of(), ""), "cannot be read");
    if (source == null) {
      throw SchemaCompiler.refusal(mistakes);
    }
    return source;
  }

  public Schema parsed(SchemaSource source) {
    return checked(() -> document(source));
  }

  public Limits limits() {
    return limits;
  }

  private LoadedSchema open(SchemaFile file, Origin origin, String failure) {
    return document(read(file, origin, failure));
  }

  /** Parses a file. If it cannot, it notes the mistake and returns null. */
  public @Nullable SchemaSource read(SchemaFile file, Origin origin, String failure) {
    try (InputStream in = file.open()) {
      return parse(
          TextDecoder.read(in, limits, notice -> notices.accept(file.name() + " " + notice)),
          file.name(),
          file);
    } catch (LimitException e) {
      mistake(origin, failure + ": it " + e.getMessage());
    } catch (NoSuchFileException | FileNotFoundException e) {
      mistake(origin, failure + ": there is no such file");
    } catch (AccessDeniedException e) {
      mistake(origin, failure + ": permission denied");
    } catch (IOException | MalformedException e) {
      mistake(origin, failure + ": " + e.getMessage());
    }
    return null;
  }

  private @Nullable SchemaSource parse(
      String text, @Nullable String name, @Nullable SchemaFile file) {
    try {
      Document document = Documents.readLocated(text, limits);
      return new SchemaSource(
          Nothing.wrap(document.value()), new Origin(name, document.lines(), ""), file);
    } catch (MalformedException e) {
      mistakes.add(
          new SchemaException.Mistake(name, (int) e.line(), "", String.valueOf(e.getMessage())));
    } catch (LimitException e) {
      mistake(new Origin(name, Map.of(), ""), "the schema " + e.getMessage());
    }
    return null;
  }

  private LoadedSchema document(@Nullable SchemaSource source) {
    if (source == null) {
      return BROKEN;
    }
    LoadedSchema other = foreign.read(source, including.isEmpty(), this);
    if (other != null) {
      return other;
    }
    int before = mistakes.size();
    including.push(source);
    LoadedSchema own = schema(source.data(), source.origin());
    including.pop();
    if (mistakes.size() > before && ForeignNames.looksLikeJsonSchema(source.data())) {
      SchemaException.Mistake first = mistakes.get(before);
      String hint =
          " (To read it as JSON Schema, add \"$schema\" or name its draft with JsonSchemaOptions.dialect, --dialect or sluice.json-schema.dialect.)";
      mistakes.set(
          before,
          new SchemaException.Mistake(
              first.file(), first.line(), first.path(), first.message() + hint));
    }
    return own;
  }

  /** Reads a schema in Sluice's own format. */
  public LoadedSchema schema(Object data, Origin origin) {
    if (data instanceof String text && withReferences(text, origin) instanceof Ref ref) {
      return new LoadedSchema(
          LogicTypes.REF, Map.of(LogicTypes.TARGET.name(), ref), origin, Map.of());
    }
    if (!(data instanceof Map)) {
      String type = data instanceof String name && types.containsKey(name) ? name : "string";
      return mistake(origin, "must be a schema, such as {type: " + type + "}");
    }
    Map<String, @Nullable Object> written = new LinkedHashMap<>(Values.asMap(data));
    LoadedSchema base =
        written.containsKey(INCLUDE) ? include(written.remove(INCLUDE), origin.at(INCLUDE)) : null;
    if (base != null && base.type() == UNREADABLE) {
      return base;
    }
    Type<?> type = base != null && !written.containsKey(TYPE) ? base.type() : type(written, origin);
    if (type == null) {
      return BROKEN;
    }
    if (base != null && base.type() != type) {
      return mistake(
          origin.at(TYPE),
          "must be left out or be " + base.type() + ", the type of the included schema");
    }
    written.remove(TYPE);
    Map<String, Object> options = new LinkedHashMap<>(base == null ? Map.of() : base.options());
    Map<String, Origin> origins = new HashMap<>(base == null ? Map.of() : base.optionOrigins());
    Map<String, String> spellings = new HashMap<>();
    written.forEach(
        (name, argument) -> {
          Option<?, ?> option = option(type, name, origin.at(name));
          if (option == null || argument == null) {
            return;
          }
          String other = spellings.put(option.name(), name);
          if (other != null) {
            mistake(origin.at(name), "is the same option as " + Texts.quote(other));
          }
          options.put(option.name(), Literals.freeze(argument(option, argument, origin.at(name))));
          origins.put(option.name(), origin.at(name));
        });
    return new LoadedSchema(type, options, origin, origins);
  }

  private @Nullable Type<?> type(Map<String, @Nullable Object> written, Origin origin) {
    Object name = written.get(TYPE);
    // The type json is not listed, since it is only there to read back what a JSON Schema became.
    Type<?> type =
        name instanceof String
            ? types.getOrDefault(name, name.equals(JsonType.NAME) ? JsonType.TYPE : null)
            : null;
    if (name == null) {
      String typo =
          written.keySet().stream()
              .filter(key -> !Suggestions.hint(key, List.of(TYPE)).isEmpty())
              .findFirst()
              .orElse(TYPE);
      String logic =
          written.keySet().stream()
              .map(ForeignNames::typeHint)
              .filter(hint -> !hint.isEmpty())
              .findFirst()
              .orElse("");
      mistake(
          origin,
          "a schema needs a \"type\""
              + (typo.equals(TYPE) ? logic : "; did you mean that by " + Texts.quote(typo) + "?"));
    } else if (type == null) {
      String hint = Suggestions.hint(ForeignNames.type(Values.text(name)), types.keySet());
      mistake(
          origin.at(TYPE),
          "there is no type "
              + Texts.quote(Values.text(name))
              + (hint.isEmpty() ? "; the types are " + String.join(", ", types.keySet()) : hint));
    }
    return type;
  }

  private @Nullable Option<?, ?> option(Type<?> type, String name, Origin origin) {
    for (Option<?, ?> option : type.options()) {
      if (option.names().contains(name)) {
        return option;
      }
    }
    List<String> names =
        type.options().stream().flatMap(option -> option.names().stream()).toList();
    mistake(
        origin,
        "the type "
            + type
            + " has no option "
            + Texts.quote(name)
            + ForeignNames.optionHint(name, names));
    return null;
  }

  private Object argument(Option<?, ?> option, Object argument, Origin origin) {
    if (Trait.CONDITIONS.isOn(option) && argument instanceof Map) {
      Map<String, @Nullable Object> conditions = new LinkedHashMap<>(Values.asMap(argument));
      conditions.replaceAll(
          (path, expected) ->
              expected instanceof Map
                  ? schema(expected, origin.at(path))
                  : literal(expected, origin));
      return conditions;
    }
    if (option.reader() instanceof Nested<?> nested && Values.isContainer(argument)) {
      return nested.replaceSchemas(argument, (key, data) -> schema(data, origin.at(key)));
    }
    return requireNonNull(literal(argument, origin));
  }

  private @Nullable Object literal(@Nullable Object argument, Origin origin) {
    return Literals.mapLeaves(
        argument, leaf -> leaf instanceof String text ? withReferences(text, origin) : leaf);
  }

  private Object withReferences(String text, Origin origin) {
    if (!readsReferences || !RefParser.mayRefer(text)) {
      return text;
    }
    try {
      return Literals.freeze(
          new Reference(new RefParser(step -> checkStep(step, origin)).text(text)));
    } catch (IllegalArgumentException e) {
      mistake(origin, String.valueOf(e.getMessage()));
      // Return a placeholder reference, so that the self-check does not report this text a second
      // time as an unusable value.
      return new Reference(new Expression.Context(FieldPath.parse("")));
    }
  }

  private Schema checkStep(String text, Origin origin) {
    try {
      return schema(Nothing.wrap(Documents.read(text, Format.YAML, limits)), origin);
    } catch (MalformedException e) {
      return mistake(origin, "the schema in a step is " + e.getMessage());
    }
  }

  private LoadedSchema include(@Nullable Object path, Origin origin) {
    SchemaFile current = including.isEmpty() ? null : including.getFirst().file();
    if (current == null) {
      return mistake(origin, "only a schema that is loaded from a file can include another");
    }
    if (!(path instanceof String name)) {
      return mistake(origin, "must be the path of a file");
    }
    limits.require(Limit.INCLUDES, ++includes);
    String failure = Texts.quote(name) + " cannot be read";
    try {
      SchemaFile file = current.sibling(name);
      for (SchemaSource outer : including) {
        if (requireNonNull(outer.file()).identity().equals(file.identity())) {
          return mistake(
              origin,
              "including " + Texts.quote(name) + " is circular; use definitions for recursion");
        }
      }
      return open(file, origin, failure);
    } catch (IOException e) {
      return mistake(origin, failure + ": " + e.getMessage());
    }
  }

  public LoadedSchema mistake(Origin origin, String message) {
    mistakes.add(origin.mistake(message));
    return BROKEN;
  }
}
