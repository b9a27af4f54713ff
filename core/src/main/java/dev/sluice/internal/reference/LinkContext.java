package dev.sluice.internal.reference;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Question;

/** What compiling a reference needs from its surroundings. */
public interface LinkContext {
  Limits limits();

  Resolver field(FieldPath path);

  /** Compiles the schema of a check step. */
  Node compile(Schema schema);

  /**
   * Declares a query that the reference will make, given as a sample. Throws {@link
   * IllegalArgumentException} if it could not be answered.
   */
  void willAsk(Question sample);

  void willReadContext();
}
