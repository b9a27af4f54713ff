package dev.sluice.internal.run;

import dev.sluice.internal.data.Suggestions;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the self-check which questions the engine will be able to answer. */
public interface Services {
  Services ANY = (question, registered) -> null;

  Services NONE =
      (question, registered) ->
          (question.kind() == Question.Kind.RULE || question.kind() == Question.Kind.TRANSFORM)
                  && !registered.contains(question.name())
              ? "there is no " + question + Suggestions.hint(question.name(), registered)
              : question + " has to wait, so compile this schema with Sluice from sluice-reactor";

  /**
   * Returns why such a question could not be answered, or null. Its subject may be a sample.
   *
   * @param registered the rules or transforms that the settings have
   */
  @Nullable String refusal(Question question, Set<String> registered);
}
