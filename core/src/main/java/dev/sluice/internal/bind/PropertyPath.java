package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Failure;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.NameTransformer;

/**
 * Follows a provider's path of Java properties through the value that was bound, to find its keys.
 */
final class PropertyPath {
  private final List<String> keys = new ArrayList<>();
  private @Nullable ClassModel model;
  private Object value;
  private NameTransformer renaming = NameTransformer.NOP;
  private boolean isMissing;
  private boolean isInList;
  private boolean endsAtSet;

  private PropertyPath(ClassModel model, Object value) {
    this.model = model;
    this.value = value;
  }

  /** Returns null for a property outside the view, which no client can set. */
  static @Nullable PropertyPath of(Iterable<Path.Node> path, ClassModel root, Object value) {
    var found = new PropertyPath(root, value);
    for (Path.Node node : path) {
      if (node.isInIterable()) {
        Object key = node.getIndex() != null ? node.getIndex() : node.getKey();
        if (key == null) {
          found.endsAtSet = true;
          break;
        }
        found.isInList |= node.getIndex() != null;
        found.enter(key.toString(), found.model == null ? null : found.model.unwrapped().content);
      }
      if (node.getKind() == ElementKind.PROPERTY && !found.enterProperty(node.getName())) {
        return null;
      }
    }
    return found;
  }

  /** Whether the path leads through a key that a patch may leave out, and has. */
  boolean isMissing() {
    return isMissing;
  }

  String pointer() {
    return keys.stream().reduce("", Pointers::append);
  }

  /** A provider does not tell which entry of a set it means. */
  boolean isAmong(Set<String> pointers) {
    return endsAtSet
        ? pointers.stream().anyMatch(each -> each.startsWith(pointer() + "/"))
        : pointers.contains(pointer());
  }

  Failure locate(Failure failure) {
    Failure located = failure;
    for (int index = keys.size() - 1; index >= 0; index--) {
      located = located.at(keys.get(index));
    }
    return located;
  }

  private boolean enterProperty(String name) {
    ClassModel bean = model == null ? null : model.unwrapped();
    if (bean != null && value instanceof Map<?, ?> object) {
      if (bean.isWrapper() && object.size() == 1) {
        String tag = String.valueOf(object.keySet().iterator().next());
        enter(tag, bean.member(tag));
        return enterProperty(name);
      }
      bean = bean.variantFor(Values.asMap(object));
    }
    PropertyModel property = bean == null ? null : bean.byJavaName(name);
    if (property == null) {
      enter(name, null);
      return bean == null || !bean.hidden.containsValue(name);
    } else if (property.unwrapping() != null) {
      renaming = NameTransformer.chainedTransformer(renaming, property.unwrapping());
      model = property.value();
    } else {
      boolean mayBeSetElsewhere =
          requireNonNull(bean).properties.stream()
              .anyMatch(
                  other ->
                      other.effect() == PropertyModel.Effect.UNKNOWN
                          && Nothing.child(value, other.name()) != Nothing.MISSING);
      enter(renaming.transform(property.name()), property.value());
      isMissing |= value == Nothing.MISSING && !isInList && !mayBeSetElsewhere;
    }
    return true;
  }

  private void enter(String key, @Nullable ClassModel member) {
    keys.add(key);
    value = Nothing.child(value, key);
    model = member;
    renaming = NameTransformer.NOP;
  }
}
