package dev.sluice.spring;

import dev.sluice.SchemaException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Shows the self-check's message at start-up, instead of a stack trace. */
final class SchemaFailureAnalyzer extends AbstractFailureAnalyzer<SchemaException> {
  @Override
  protected FailureAnalysis analyze(Throwable failure, SchemaException cause) {
    return new FailureAnalysis(
        cause.getMessage(),
        "Correct each place that is named. Schemas are Schema beans and the files in"
            + " sluice.schema-locations; lookups, rules and sources are beans.",
        cause);
  }
}
