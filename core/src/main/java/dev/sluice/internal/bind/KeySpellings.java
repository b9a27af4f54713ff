package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.BeanMap;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.MapperFeature;

/**
 * Translates between the keys of a class's schema and the other spellings that its mapper takes:
 * aliases, and keys in another case.
 */
public final class KeySpellings {
  private final ClassModel root;
  private final boolean ignoresCase;
  private final boolean varies;

  public KeySpellings(ClassModel root) {
    this.root = root;
    this.ignoresCase = root.reaches(each -> each.ignoresCase);
    this.varies = AliasGuard.isNeeded(root);
  }

  /**
   * Returns an input whose keys have the case that the schema knows.
   *
   * @throws MappingException if two keys then are the same
   */
  public Object inKnownCase(Object input) {
    return ignoresCase ? requireNonNull(inKnownCase(input, root)) : input;
  }

  private static @Nullable Object inKnownCase(
      @Nullable Object value, @Nullable ClassModel declared) {
    if (declared == null || !Values.isContainer(value) || value instanceof BeanMap) {
      return value;
    }
    ClassModel model = declared.unwrapped();
    if (value instanceof List<?> list) {
      return IntStream.range(0, list.size())
          .mapToObj(at -> inKnownCase(Integer.toString(at), list.get(at), model.entry(list, at)))
          .toList();
    }
    Map<String, @Nullable Object> object = Values.asMap(requireNonNull(value));
    ClassModel bean = variant(model, object);
    Map<String, @Nullable Object> known = new LinkedHashMap<>();
    object.forEach(
        (key, member) -> {
          String spelling =
              spellings(key, model, bean).filter(key::equalsIgnoreCase).findFirst().orElse(key);
          if (known.containsKey(spelling)) {
            throw MappingException.twice().at(key);
          }
          known.put(spelling, inKnownCase(key, member, bean.member(key)));
        });
    return known;
  }

  private static @Nullable Object inKnownCase(
      String key, @Nullable Object member, @Nullable ClassModel model) {
    try {
      return inKnownCase(member, model);
    } catch (MappingException twice) {
      throw twice.at(key);
    }
  }

  /** Returns the schema's spellings of the property or tag that a key sets. */
  private static Stream<String> spellings(String key, ClassModel declared, ClassModel bean) {
    String tag = caseBlindTag(declared);
    PropertyModel property = bean.property(key);
    return tag != null && tag.equalsIgnoreCase(key)
        ? Stream.of(tag)
        : property == null ? Stream.empty() : property.spellings();
  }

  private static @Nullable String caseBlindTag(ClassModel model) {
    return model.tagging != null
            && model.mapping.mapper().isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
        ? model.tagging.getPropertyName()
        : null;
  }

  private static ClassModel variant(ClassModel model, Map<String, @Nullable Object> object) {
    String tag = caseBlindTag(model);
    return object.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(tag))
        .map(entry -> model.variants.get(Values.text(entry.getValue())))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseGet(() -> model.variantFor(object));
  }

  /** Returns a path of the schema as the input spells it. */
  public List<String> asSent(List<String> path, Object input) {
    if (!varies) {
      return path;
    }
    List<String> spelled = new ArrayList<>(path.size());
    Object value = input;
    ClassModel model = root;
    for (String key : path) {
      String sent = key;
      if (model != null && value instanceof Map) {
        Map<String, @Nullable Object> object = Values.asMap(value);
        ClassModel declared = model.unwrapped();
        ClassModel bean = variant(declared, object);
        if (!object.containsKey(key)) {
          sent =
              object.keySet().stream()
                  .filter(other -> spellings(other, declared, bean).anyMatch(key::equals))
                  .findFirst()
                  .orElse(key);
        }
        model = bean.member(sent);
      } else if (model != null && value instanceof List<?> list) {
        model = model.unwrapped().entry(list, Pointers.index(key));
      }
      spelled.add(sent);
      value = Nothing.memberOrMissing(value, sent);
    }
    return spelled;
  }
}
