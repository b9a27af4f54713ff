package dev.sluice;

import dev.sluice.internal.classes.Annotated;
import dev.sluice.internal.classes.ClassComparison;
import dev.sluice.internal.classes.ClassSchema;
import dev.sluice.internal.classes.ClassSettings;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.model.Expression;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.model.RefParser;
import dev.sluice.internal.model.Reference;
import dev.sluice.internal.types.BuiltInTypes;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.types.AnySchema;
import dev.sluice.types.ArraySchema;
import dev.sluice.types.BooleanSchema;
import dev.sluice.types.ByteSchema;
import dev.sluice.types.DatetimeSchema;
import dev.sluice.types.EmailSchema;
import dev.sluice.types.FileSchema;
import dev.sluice.types.FloatSchema;
import dev.sluice.types.FunctionSchema;
import dev.sluice.types.HandlebarsSchema;
import dev.sluice.types.HostnameSchema;
import dev.sluice.types.IfSchema;
import dev.sluice.types.IntegerSchema;
import dev.sluice.types.IntervalSchema;
import dev.sluice.types.IpaddrSchema;
import dev.sluice.types.ObjectSchema;
import dev.sluice.types.PercentSchema;
import dev.sluice.types.PortSchema;
import dev.sluice.types.RegexpSchema;
import dev.sluice.types.StringSchema;
import dev.sluice.types.UrlSchema;
import dev.sluice.types.UuidSchema;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.reactivestreams.Publisher;
import tools.jackson.databind.json.JsonMapper;

/**
 * Static factory methods that load schemas from JSON or YAML, or build them in code.
 *
 * <pre>{@code
 * import static dev.sluice.Schemas.*;
 *
 * var trip = object()
 *     .key("from", datetime())
 *     .key("to", datetime().min(ref("from")));
 * }</pre>
 */
public final class Schemas {
  private Schemas() {}

  /**
   * Reads a JSON or YAML schema file and the files that it includes. A file with {@code $schema} is
   * read as JSON Schema.
   *
   * @throws SchemaException with every mistake, also if the file cannot be read
   */
  public static Schema load(Path file) {
    return loader().load(file);
  }

  /**
   * Reads the schema of this name in an OpenAPI file's {@code components}, or in the {@code $defs}
   * of a JSON Schema.
   *
   * @throws SchemaException with every mistake, also if there is no such schema
   */
  public static Schema load(Path file, String name) {
    return loader().load(file, name);
  }

  /**
   * Reads a schema from JSON or YAML text.
   *
   * @throws SchemaException with every mistake
   */
  public static Schema parse(String text) {
    return loader().parse(text);
  }

  /**
   * Derives a schema from a record, bean or Kotlin data class, as Jackson deserializes it. Jakarta
   * constraints behave as in Hibernate Validator. {@link FoundIn}, {@link AbsentFrom}, {@link
   * Check} and {@link Options} add what constraints cannot express. To add keys, start with {@code
   * object().extend(Schemas.of(type))}.
   *
   * <p>The class is instantiated a few times, to learn what its properties hold when a key is
   * missing.
   *
   * @param groups the groups of constraints that apply; none for the default one
   * @throws SchemaException listing everything that cannot be enforced, such as a custom constraint
   *     when there is no Bean Validation provider
   */
  public static Schema of(Class<?> type, Class<?>... groups) {
    return derived(type, Mapping.OWN, groups);
  }

  /**
   * Like {@link #of(Class, Class...)}, for the names and modules of another mapper. Compile the
   * schema with {@linkplain SettingsBuilder#mapper that mapper}.
   */
  public static Schema of(Class<?> type, JsonMapper mapper, Class<?>... groups) {
    return derived(type, Mapping.of(mapper), groups);
  }

  private static Schema derived(Class<?> type, Mapping mapping, Class<?>[] groups) {
    return ClassSchema.of(
            type,
            Annotated.NONE,
            new ClassSettings(mapping, List.of(groups), false),
            loader()::fromData)
        .schema();
  }

  /**
   * Returns where a schema disagrees with the class that its values are bound to: a key that the
   * class lacks, a property that nothing checks, a primitive that can be missing, and constraints
   * that will not run.
   *
   * @throws SchemaException if the schema has a mistake, or Jackson cannot read the class
   */
  public static List<SchemaException.Mistake> compare(Schema schema, Class<?> type) {
    return ClassComparison.of(
        schema, type, new ClassSettings(Mapping.OWN, List.of(), false), Limits.defaults());
  }

  /** Like {@link #compare(Schema, Class)}, for the names and modules of another mapper. */
  public static List<SchemaException.Mistake> compare(
      Schema schema, Class<?> type, JsonMapper mapper) {
    return ClassComparison.of(
        schema, type, new ClassSettings(Mapping.of(mapper), List.of(), false), Limits.defaults());
  }

  /** Returns the loader for class path resources, types of your own and other limits. */
  public static SchemaLoader loader() {
    return new SchemaLoader(BuiltInTypes.BY_NAME, Limits.defaults());
  }

  /** Returns a new schema for any value. */
  public static AnySchema any() {
    return new AnySchema();
  }

  /** Returns a new schema for a list. */
  public static ArraySchema array() {
    return new ArraySchema();
  }

  /** Returns a new schema of the type {@code boolean}. */
  public static BooleanSchema bool() {
    return new BooleanSchema();
  }

  /** Returns a new schema for a date, a time or a range of them. */
  public static DatetimeSchema datetime() {
    return new DatetimeSchema();
  }

  /** Returns a new schema for a Handlebars template. */
  public static HandlebarsSchema handlebars() {
    return new HandlebarsSchema();
  }

  /** Returns a new schema for a path inside the allowed folders. */
  public static FileSchema file() {
    return new FileSchema();
  }

  /** Returns a new schema for a whole number. */
  public static IntegerSchema integer() {
    return new IntegerSchema();
  }

  /** Returns a new schema of the type {@code float}. */
  public static FloatSchema number() {
    return new FloatSchema();
  }

  /** Returns a new schema for a map, record or bean. */
  public static ObjectSchema object() {
    return new ObjectSchema();
  }

  /** Returns a new schema for a string. */
  public static StringSchema string() {
    return new StringSchema();
  }

  /** Returns a new schema for an email address. */
  public static EmailSchema email() {
    return new EmailSchema();
  }

  /** Returns a new schema for a URL. */
  public static UrlSchema url() {
    return new UrlSchema();
  }

  /** Returns a new schema of the type {@code byte}: an amount of data or a data rate. */
  public static ByteSchema bytes() {
    return new ByteSchema();
  }

  /** Returns a new schema for a length of time. */
  public static IntervalSchema interval() {
    return new IntervalSchema();
  }

  /** Returns a new schema for a share such as 8%. */
  public static PercentSchema percent() {
    return new PercentSchema();
  }

  /** Returns a new schema for a host name. */
  public static HostnameSchema hostname() {
    return new HostnameSchema();
  }

  /** Returns a new schema for an IP address. */
  public static IpaddrSchema ipaddr() {
    return new IpaddrSchema();
  }

  /** Returns a new schema for a port. */
  public static PortSchema port() {
    return new PortSchema();
  }

  /** Returns a new schema for a UUID. */
  public static UuidSchema uuid() {
    return new UuidSchema();
  }

  /** Returns a new schema for a regular expression. */
  public static RegexpSchema regexp() {
    return new RegexpSchema();
  }

  /** Returns a new schema for a lambda or another functional object. */
  public static FunctionSchema function() {
    return new FunctionSchema();
  }

  /** Returns a schema that runs each step on the previous step's result, until one fails. */
  public static LogicSchema and(Schema... steps) {
    return new LogicSchema(LogicTypes.AND, steps);
  }

  /**
   * Returns a schema that uses the first alternative, in this order, that accepts the value.
   * Asynchronous alternatives run concurrently.
   */
  public static LogicSchema or(Schema... alternatives) {
    return new LogicSchema(LogicTypes.OR, alternatives);
  }

  /** Returns a schema that accepts, unchanged, the values that the given schema rejects. */
  public static LogicSchema not(Schema schema) {
    return new LogicSchema(LogicTypes.NOT, schema);
  }

  /** Returns a new schema of the type {@code if}. */
  public static IfSchema when(Schema condition) {
    return new IfSchema().when(condition);
  }

  /** Uses a schema that {@link SchemaBuilder#define} has named, here or in an enclosing schema. */
  public static LogicSchema definition(String name) {
    return new LogicSchema(LogicTypes.REF, name);
  }

  /** Uses the definition that a reference names, or the schema that it gives as data. */
  public static LogicSchema definition(Ref ref) {
    return new LogicSchema(LogicTypes.REF, ref);
  }

  /**
   * Parses a reference: {@code from}, {@code context://limits/max}, or anything else that can stand
   * between {@code <<<} and {@code >>>}. A string that starts with those brackets, or has several
   * references in it, is parsed as it would be in a schema file.
   *
   * @throws SchemaException if the syntax is wrong
   */
  public static Ref ref(String reference) {
    var parser = new RefParser(Schemas::parse);
    try {
      return new Reference(
          reference.startsWith("<<<") ? parser.text(reference) : parser.body(reference));
    } catch (IllegalArgumentException e) {
      throw new SchemaException(List.of(Origin.CODE.mistake("ref: " + e.getMessage())));
    }
  }

  /**
   * Returns a reference to a supplier, which is called at most once per validation and must not
   * block. If it returns null, the reference finds nothing.
   */
  public static Ref ref(Supplier<?> supplier) {
    return new Reference(new Expression.Code(supplier));
  }

  /** Refers to the value of a stage. Cancelling a validation does not cancel the stage. */
  public static Ref ref(CompletionStage<?> stage) {
    return new Reference(new Expression.Code(stage));
  }

  /**
   * Returns a reference to a publisher, subscribed to at most once per validation. A {@code Mono}
   * gives its value, or nothing if it is empty. Any other publisher gives the list of its values.
   */
  public static Ref ref(Publisher<?> publisher) {
    return new Reference(new Expression.Code(publisher));
  }

  /** Returns a reference to a fixed value, to which the steps of {@link Ref} can be applied. */
  public static Ref constant(Object value) {
    return new Reference(new Expression.Constant(Literals.freeze(value)));
  }
}
