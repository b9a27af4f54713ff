package dev.sluice.internal.run;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.ValueKey;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** Something that a rule or a reference needs from outside. The engine finds the answer. */
public record Question(Kind kind, String name, Object subject) {
  /**
   * The subject of a call of the user's code.
   *
   * @param key equal for calls that can share an answer; null if the answer may depend on more than
   *     the value
   */
  public record Invocation(@Nullable ValueKey key, Supplier<Publisher<?>> start) {}

  /** The subject of a lookup whose key means something only within a scope, such as a tenant. */
  public record Scoped(Object scope, Object key) {
    public List<Object> parts() {
      return List.of(scope, key);
    }
  }

  public enum Kind {
    /** Whether the subject passes a rule: a {@code Boolean}. */
    RULE,
    /** What a transform publishes for an {@link Invocation}: a list. */
    TRANSFORM,
    /** What a rule with a class publishes for an {@link Invocation}: a list. */
    CALL,
    /** Whether a lookup knows the subject: anything but {@link Nothing#MISSING} if so. */
    LOOKUP,
    /** What a lookup holds for the subject, or {@link Nothing#MISSING}. */
    LOAD,
    /**
     * What a scheme has at an address: the value, {@link Nothing#MISSING}, or the {@link
     * CouldNotCheckException} itself, because a fallback may follow.
     */
    SOURCE,
    /** What a publisher or completion stage gives; answered like {@link #SOURCE}. */
    CODE,
    /** Whether the subject, a domain, has a mail server: a {@code Boolean}. */
    MAIL,
    /** The file system's answer to the subject, a query about a file. */
    FILE
  }

  /** Names what is asked, and never the subject. */
  @Override
  public String toString() {
    return switch (kind) {
      case TRANSFORM -> "transform " + Texts.quote(name);
      case RULE, CALL -> "rule " + Texts.quote(name);
      case LOOKUP, LOAD -> "lookup " + Texts.quote(name);
      case SOURCE -> "source " + Texts.quote(name);
      case CODE, MAIL, FILE -> name;
    };
  }
}
