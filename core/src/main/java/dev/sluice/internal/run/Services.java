package dev.sluice.internal.run;

import dev.sluice.internal.data.Spelling;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the self-check which questions the engine will be able to answer. */
public interface Services {
  Services ANY = (question, plainRules) -> null;

  Services NONE =
      (question, plainRules) ->
          question.kind() == Question.Kind.RULE
              ? "there is no " + question + Spelling.hint(question.name(), plainRules)
              : question + " has to wait, so compile this schema with Sluice from sluice-reactor";

  /**
   * Returns why such a question could not be answered, or null. Its subject may be a sample.
   *
   * @param plainRules the rules that need no engine, for a hint at a misspelt name
   */
  @Nullable String refusal(Question question, Set<String> plainRules);
}
