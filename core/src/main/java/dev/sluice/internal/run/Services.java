package dev.sluice.internal.run;

import dev.sluice.internal.data.Texts;
import org.jspecify.annotations.Nullable;

/** Tells the self-check which questions the engine will be able to answer. */
public interface Services {
  Services ANY = question -> null;

  Services NONE =
      question ->
          question.kind() == Question.Kind.RULE
              ? "there is no rule " + Texts.quote(question.name())
              : question + " has to wait, so compile this schema with Sluice from sluice-reactor";

  /** Returns why such a question could not be answered, or null. Its subject may be a sample. */
  @Nullable String refusal(Question question);
}
