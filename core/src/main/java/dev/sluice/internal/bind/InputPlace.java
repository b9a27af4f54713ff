package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.bind.ClassModel.Kind;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.NameTransformer;

/**
 * The place in the cleaned input that a part of a bound object came from. It is traversed in step
 * with the object, so that a fault in the object is reported at the client's path.
 */
public final class InputPlace {

  private final @Nullable InputPlace outer;

  /** Null if the place has no key of its own. The supplier returns null if the key is unknown. */
  private final @Nullable Supplier<@Nullable String> key;

  private final Object value;
  private final @Nullable ClassModel model;
  private NameTransformer renaming = NameTransformer.NOP;
  private int properties;
  private boolean isInList;
  private boolean isDescribed = true;
  private boolean hasJavaNames;

  private InputPlace(
      @Nullable InputPlace outer,
      @Nullable Supplier<@Nullable String> key,
      Object value,
      @Nullable ClassModel model) {
    this.outer = outer;
    this.key = key;
    this.value = value;
    this.model = model;
    if (outer != null) {
      properties = outer.properties;
      isInList = outer.isInList;
      isDescribed = outer.isDescribed;
      hasJavaNames = outer.hasJavaNames;
    }
  }

  public static InputPlace root(Object value, @Nullable ClassModel model) {
    return new InputPlace(null, null, value, model);
  }

  /**
   * Starts at an object whose document is not known. The keys of its paths are those of Java, such
   * as {@code .items} and {@code [3]}.
   */
  public static InputPlace unknown(@Nullable ClassModel model) {
    InputPlace root = root(Nothing.MISSING, model);
    root.isDescribed = false;
    root.hasJavaNames = true;
    return root;
  }

  /** Returns what was sent, or {@link Nothing}. */
  public Object value() {
    return value;
  }

  public @Nullable ClassModel model() {
    return model;
  }

  /** Returns how many properties lead here. */
  public int properties() {
    return properties;
  }

  /** Whether this place is inside a list, which is sent whole even in a patch. */
  public boolean isInList() {
    return isInList;
  }

  /** Whether the derived schema describes this place. */
  public boolean isDescribed() {
    return isDescribed;
  }

  public boolean isUnwrapped() {
    return renaming != NameTransformer.NOP
        || (outer != null && key == null && outer.properties < properties);
  }

  /** Returns the keys that lead here, as far as they can be told. */
  public List<String> path() {
    Deque<String> keys = new ArrayDeque<>();
    for (InputPlace place = this; place != null; place = place.outer) {
      String own = place.key == null ? "" : place.key.get();
      if (own == null) {
        keys.clear();
      } else if (place.key != null) {
        keys.addFirst(own);
      }
    }
    return List.copyOf(keys);
  }

  /** Descends through wrappers to the variant for {@code type}, which is null if unknown. */
  public InputPlace opened(@Nullable Class<?> type) {
    if (model == null
        || model.kind == Kind.BEAN
        || model.kind == Kind.LIST
        || model.kind == Kind.MAP) {
      return this;
    } else if (model.kind != Kind.VARIANTS) {
      var inner = new InputPlace(this, null, value, model.content == model ? null : model.content);
      inner.isDescribed &= model.kind == Kind.OPTIONAL;
      return inner.opened(type);
    }
    Object plain = Views.plain(value);
    String wrapping =
        model.isWrapper() && plain instanceof Map<?, ?> object && object.size() == 1
            ? String.valueOf(object.keySet().iterator().next())
            : !model.isWrapper() && plain instanceof List<?> pair && pair.size() == 2 ? "1" : null;
    ClassModel variant =
        Stream.concat(model.variants.values().stream(), Stream.ofNullable(model.defaultVariant))
            .filter(each -> model.wrapsRoot || each.rawType() == type)
            .findFirst()
            .orElse(
                plain instanceof Map && type == null
                    ? model.variantFor(Values.asMap(plain))
                    : null);
    ClassModel known = variant == model ? model.member(String.valueOf(wrapping)) : variant;
    InputPlace inner =
        wrapping == null ? new InputPlace(this, null, value, known) : member(wrapping, known);
    inner.isDescribed &= known != null && model.hasTaggedVariants();
    return inner.opened(type);
  }

  /** Goes into a property of an {@linkplain #opened opened} place. */
  public InputPlace property(String javaName) {
    return property(javaName, model == null ? null : model.byJavaName(javaName));
  }

  /** Like {@link #property(String)}, given what the mapper knows of it, which may be nothing. */
  public InputPlace property(String javaName, @Nullable PropertyModel property) {
    NameTransformer unwrapping = property == null ? null : property.unwrapping();
    Object plain = Views.plain(value);
    InputPlace inner;
    if (hasJavaNames) {
      inner = member("." + javaName, property == null ? null : property.value());
    } else if (property != null && unwrapping != null) {
      inner = new InputPlace(this, null, value, property.value());
      inner.renaming = NameTransformer.chainedTransformer(renaming, unwrapping);
    } else if (!(plain instanceof Map) && !(plain instanceof Nothing)) {
      // The object was made of a text, a number or a list.
      inner = new InputPlace(this, () -> null, value, null);
      inner.isDescribed = false;
    } else if (property != null) {
      inner = member(renaming.transform(property.name()), property.value());
    } else {
      inner = member(likeliestKey(javaName, plain), null);
      inner.isDescribed = false;
    }
    inner.properties++;
    return inner;
  }

  /** Guesses the key that a custom deserializer read, ignoring case, hyphens and underscores. */
  private static String likeliestKey(String javaName, Object sent) {
    if (sent instanceof Map<?, ?> object && !object.containsKey(javaName)) {
      for (Object key : object.keySet()) {
        if (key instanceof String text
            && text.length() <= 2 * javaName.length()
            && text.replace("_", "").replace("-", "").equalsIgnoreCase(javaName)) {
          return text;
        }
      }
    }
    return javaName;
  }

  /** Goes into an entry of an {@linkplain #opened opened} list or map, by its index or key. */
  public InputPlace entry(String name) {
    InputPlace inner =
        member(hasJavaNames ? "[" + name + "]" : name, model == null ? null : model.content);
    inner.isInList |= !(Views.plain(value) instanceof Map);
    return inner;
  }

  /** Returns the places of a map's entries. Deserializing may have respelled the keys. */
  public List<InputPlace> entries(Map<?, ?> built, Limits limits) {
    Map<?, ?> sent = Views.plain(value) instanceof Map<?, ?> object ? object : Map.of();
    Iterator<?> inOrder = sent.keySet().iterator();
    List<InputPlace> places = new ArrayList<>(built.size());
    for (Object key : built.keySet()) {
      String text = Values.text(Plain.of(key, limits));
      Object alike = sent.size() == built.size() ? inOrder.next() : text;
      places.add(entry(sent.containsKey(text) ? text : String.valueOf(alike)));
    }
    return places;
  }

  /**
   * Returns the places of a collection's entries. A set drops and moves entries, and so may the
   * class, so each is looked for among those that were sent.
   */
  public List<InputPlace> entries(List<?> built, boolean isOrdered, Limits limits) {
    if (hasJavaNames) {
      return IntStream.range(0, built.size())
          .mapToObj(index -> entry(isOrdered ? Integer.toString(index) : ""))
          .toList();
    }
    ClassModel content = model == null ? null : model.content;
    List<?> sent = Views.plain(value) instanceof List<?> list ? list : null;
    var matches = sent == null || content == null ? null : new EntryMatches(sent, content, limits);
    boolean isAligned = isOrdered && sent != null && sent.size() == built.size();
    List<InputPlace> places = new ArrayList<>(built.size());
    for (int index = 0; index < built.size(); index++) {
      int position = index;
      Supplier<@Nullable String> found =
          () -> {
            int at = matches == null ? -1 : matches.indexOf(built.get(position), position);
            return at >= 0 ? Integer.toString(at) : isAligned ? Integer.toString(position) : null;
          };
      // A scalar is matched lazily, since its input matters only once it has a fault.
      String source =
          isAligned
              ? Integer.toString(index)
              : Values.isScalar(built.get(index)) ? null : found.get();
      var inner =
          new InputPlace(
              this,
              found,
              source == null
                  ? Nothing.MISSING
                  : Nothing.memberOrMissing(requireNonNull(sent), source),
              content);
      inner.isInList = true;
      places.add(inner);
    }
    return places;
  }

  private InputPlace member(String name, @Nullable ClassModel inner) {
    return new InputPlace(
        this, () -> name, Nothing.memberOrMissing(Views.plain(value), name), inner);
  }
}
