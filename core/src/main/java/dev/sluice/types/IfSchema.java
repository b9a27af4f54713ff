package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.logic.LogicTypes;
import java.util.Map;

/** Chooses a schema by testing the value against a condition. The test never changes the value. */
public final class IfSchema extends SchemaBuilder<IfSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public IfSchema() {
    this(Map.of());
  }

  private IfSchema(Map<String, Object> options) {
    super(LogicTypes.IF, options);
  }

  @Override
  protected IfSchema copy(Map<String, Object> options) {
    return new IfSchema(options);
  }

  /** Sets the test. */
  public IfSchema when(Schema condition) {
    return with(LogicTypes.CONDITION, condition);
  }

  /** Sets the schema for a value that passes the test. */
  public IfSchema then(Schema schema) {
    return with(LogicTypes.THEN, schema);
  }

  /** Takes {@link #then(Schema)} from a reference. */
  public IfSchema then(Ref ref) {
    return with(LogicTypes.THEN, ref);
  }

  /** Removes {@link #then(Schema)}. */
  public IfSchema then() {
    return without(LogicTypes.THEN);
  }

  /** Sets the schema for a value that fails the test. */
  public IfSchema otherwise(Schema schema) {
    return with(LogicTypes.ELSE, schema);
  }

  /** Takes {@link #otherwise(Schema)} from a reference. */
  public IfSchema otherwise(Ref ref) {
    return with(LogicTypes.ELSE, ref);
  }

  /** Removes {@link #otherwise(Schema)}. */
  public IfSchema otherwise() {
    return without(LogicTypes.ELSE);
  }

  /**
   * Tests {@code subject} instead of the value. The chosen branch then also decides whether the
   * value may be missing.
   */
  public IfSchema subject(Object subject) {
    return with(LogicTypes.SUBJECT, subject);
  }

  /** Takes {@link #subject(Object)} from a reference. */
  public IfSchema subject(Ref ref) {
    return with(LogicTypes.SUBJECT, ref);
  }

  /** Removes {@link #subject(Object)}. */
  public IfSchema subject() {
    return without(LogicTypes.SUBJECT);
  }
}
