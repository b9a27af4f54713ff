package dev.sluice;

import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.compile.SchemaCompiler;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A compiled schema that runs on the caller's thread, without Reactor. It supports schemas that
 * need no I/O; for the others use {@code Sluice} from {@code sluice-reactor}. A checker is
 * thread-safe and never changes its input.
 *
 * <p>Its methods throw {@link CouldNotCheckException} if a context key is missing or a rule throws.
 */
public final class Checker {
  private final CompiledSchema compiled;

  private Checker(CompiledSchema compiled) {
    this.compiled = compiled;
  }

  /**
   * Compiles a schema with the default settings.
   *
   * @throws SchemaException if the schema has mistakes or needs I/O
   */
  public static Checker of(Schema schema) {
    return builder().compile(schema);
  }

  /** Returns a new builder with the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /** Validates a map, list, scalar, {@code JsonNode}, record or bean. */
  public Result check(@Nullable Object value) {
    return check(value, Map.of());
  }

  /** Validates a value, with a context for {@code context} references. */
  public Result check(@Nullable Object value, Map<String, ?> context) {
    return compiled.result(compiled.check(value, context));
  }

  /** Validates a JSON document. Malformed JSON gives a violation with line and column. */
  public Result checkJson(byte[] json) {
    return checkJson(json, Map.of());
  }

  /** Validates a JSON document, with a context for {@code context} references. */
  public Result checkJson(byte[] json, Map<String, ?> context) {
    return compiled.result(compiled.checkJson(json, context));
  }

  /** Collects settings and compiles schemas with them. */
  public static final class Builder extends SettingsBuilder<Builder> {
    private Builder() {}

    /**
     * Compiles a schema.
     *
     * @throws SchemaException if the schema has mistakes or needs I/O
     */
    public Checker compile(Schema schema) {
      return new Checker(SchemaCompiler.compile(schema, settings()));
    }

    @Override
    protected Builder self() {
      return this;
    }
  }
}
