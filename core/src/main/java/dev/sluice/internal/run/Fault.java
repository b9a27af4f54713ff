package dev.sluice.internal.run;

import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Values;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A violation before it has a path string and a message.
 *
 * @param key the key of the message, which starts with the code
 * @param own the schema's own message, which replaces the bundle's
 * @param ownCode the schema's own code, which users see in place of {@link #code()}
 * @param fallback the message for bundles that lack the key
 */
public record Fault(
    @Nullable Segment path,
    String key,
    Map<String, Object> parameters,
    @Nullable OwnMessage own,
    @Nullable String fallback,
    @Nullable String ownCode) {

  /** A path from the outside in. */
  public record Segment(String key, @Nullable Segment rest) {}

  /** A parameter that holds the index of another entry in the same list. */
  public record SiblingIndex(int index) {
    @Override
    public String toString() {
      return Integer.toString(index);
    }
  }

  /** The parameters of these codes say nothing about what a secret is. */
  private static final Set<String> HARMLESS =
      Set.of("type", "too_short", "too_long", "limit", "check");

  static Fault of(String key) {
    return new Fault(null, key, Map.of(), null, null, null);
  }

  public String code() {
    int dot = key.indexOf('.');
    return dot < 0 ? key : key.substring(0, dot);
  }

  /** Whether the fault is with the value itself and not with one of its members. */
  public boolean isHere() {
    return path == null;
  }

  public String pointer(String base) {
    var pointer = new StringBuilder(base);
    for (Segment segment = path; segment != null; segment = segment.rest) {
      pointer.append('/').append(Pointers.escape(segment.key));
    }
    return pointer.toString();
  }

  /** Returns the keys of its path, from the outside in. */
  public List<String> keys() {
    return Stream.iterate(path, Objects::nonNull, Segment::rest).map(Segment::key).toList();
  }

  public Fault movedTo(List<String> keys) {
    Segment moved = null;
    for (int step = keys.size() - 1; step >= 0; step--) {
      moved = new Segment(keys.get(step), moved);
    }
    return new Fault(moved, key, parameters, own, fallback, ownCode);
  }

  Fault at(String member) {
    return new Fault(new Segment(member, path), key, parameters, own, fallback, ownCode);
  }

  /**
   * Returns the fault of a list with its entry indexes remapped, in the path and the parameters.
   */
  Fault renumbered(IntUnaryOperator renumbering) {
    int index = path == null ? -1 : Pointers.index(path.key);
    if (path == null || index < 0) {
      return this;
    }
    Map<String, Object> moved = ArrayMap.copyOf(parameters);
    if (path.rest == null) {
      moved.replaceAll(
          (name, parameter) ->
              parameter instanceof SiblingIndex sibling
                  ? new SiblingIndex(renumbering.applyAsInt(sibling.index))
                  : parameter);
    }
    var entry = new Segment(Integer.toString(renumbering.applyAsInt(index)), path.rest);
    return new Fault(entry, key, moved, own, fallback, ownCode);
  }

  Fault with(String name, Object parameter) {
    if (parameters.isEmpty()) {
      return new Fault(path, key, Map.of(name, parameter), own, fallback, ownCode);
    }
    Map<String, Object> all = ArrayMap.copyOf(parameters);
    all.put(name, parameter);
    return new Fault(path, key, all, own, fallback, ownCode);
  }

  Fault withFallback(String template) {
    return new Fault(path, key, parameters, own, template, ownCode);
  }

  /** Of several schemas around one value, the innermost one's text wins. */
  Fault withOwnMessage(Function<Fault, @Nullable OwnMessage> choice) {
    return isHere() && own == null
        ? new Fault(null, key, parameters, choice.apply(this), fallback, ownCode)
        : this;
  }

  Fault withOwnCode(String code) {
    return isHere() && ownCode == null
        ? new Fault(null, key, parameters, own, fallback, code)
        : this;
  }

  /** Makes the fallback message win, by switching to a key that no built-in bundle has. */
  Fault preferringFallback() {
    return fallback == null
        ? this
        : new Fault(path, key + ".own", parameters, own, fallback, ownCode);
  }

  /** Drops the parameters: what a secret was compared with is a secret too. */
  Fault concealed() {
    return parameters.isEmpty()
            || (HARMLESS.contains(code()) && !parameters.containsKey("expression"))
        ? this
        : withoutParameters();
  }

  /**
   * Conceals the fault of a node whose arguments may come from a secret. Even a length could leak
   * the secret, so parameters are kept only if they are literals in the schema.
   */
  Fault concealedUnlessIn(Map<String, ?> options) {
    if (own != null && own.referenced()) {
      return new Fault(path, key, parameters, null, fallback, ownCode).concealedUnlessIn(options);
    }
    List<String> literals =
        options.values().stream()
            .flatMap(option -> option instanceof List<?> list ? list.stream() : Stream.of(option))
            .filter(Values::isScalar)
            .map(Values::text)
            .toList();
    return code().equals("limit")
            || parameters.values().stream().map(Object::toString).allMatch(literals::contains)
        ? concealed()
        : withoutParameters();
  }

  private Fault withoutParameters() {
    boolean needsThem =
        own != null && !Collections.disjoint(own.placeholders(), parameters.keySet());
    return new Fault(path, code() + ".secret", Map.of(), needsThem ? null : own, null, ownCode);
  }
}
