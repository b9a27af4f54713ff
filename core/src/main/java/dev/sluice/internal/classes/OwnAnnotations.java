package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import dev.sluice.AbsentFrom;
import dev.sluice.Check;
import dev.sluice.FoundIn;
import dev.sluice.Limits;
import dev.sluice.LoadFrom;
import dev.sluice.Options;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.BuiltInTypes;
import dev.sluice.internal.types.common.Assertions;
import dev.sluice.internal.types.common.CodeOptions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.LookupOptions;
import dev.sluice.internal.types.scalar.AnyType;
import dev.sluice.internal.types.scalar.DatetimeType;
import dev.sluice.spi.Option;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns Sluice's annotations into options. */
final class OwnAnnotations {
  private OwnAnnotations() {}

  /** Whether an annotation can change how a value is read, and so must run on the JSON. */
  static boolean reads(Annotation annotation) {
    return annotation instanceof Options || annotation instanceof LoadFrom;
  }

  /** Returns the groups that one of Sluice's annotations is limited to. */
  static List<Class<?>> groups(Annotation annotation) {
    return AnnotationKinds.isOwn(annotation)
            && AnnotationKinds.attributes(annotation).get("groups") instanceof Class<?>[] named
        ? List.of(named)
        : List.of();
  }

  /** Whether a value is replaced by a row. */
  static boolean loads(Annotation annotation) {
    return annotation instanceof LoadFrom
        || (annotation instanceof Options options
            && options.value().contains(LookupOptions.LOAD_FROM.name()));
  }

  /** Whether an annotation on a collection is meant for its entries. */
  static boolean isLookup(Annotation annotation) {
    return annotation instanceof FoundIn
        || annotation instanceof AbsentFrom
        || annotation instanceof LoadFrom;
  }

  /**
   * Returns the options that the annotations at a place ask for.
   *
   * @throws IllegalArgumentException if they cannot be read, or contradict each other
   */
  static Map<String, Object> options(Annotated place) {
    Map<String, Object> all = new LinkedHashMap<>();
    place
        .annotations()
        .map(OwnAnnotations::options)
        .forEach(
            options ->
                options.forEach(
                    (name, argument) -> {
                      if (argument != null
                          && !argument.equals(all.computeIfAbsent(name, unset -> argument))) {
                        throw new IllegalArgumentException(
                            "two annotations set the option " + name);
                      }
                    }));
    if (place.annotations().anyMatch(LoadFrom.class::isInstance)) {
      // The input is a lookup key, whose type only the loader knows.
      all.putIfAbsent("type", AnyType.TYPE.name());
    }
    return all;
  }

  /**
   * Adds a written argument to a derived one. Maps such as {@code keys} are merged at every depth,
   * up to a schema that names its own type.
   */
  static Object merged(Object derived, Object written) {
    if (!(derived instanceof Map && written instanceof Map<?, ?> more)
        || more.get("type") instanceof String) {
      return written;
    }
    Map<String, @Nullable Object> both = new LinkedHashMap<>(Values.asMap(derived));
    Values.asMap(more)
        .forEach(
            (name, argument) ->
                both.compute(
                    name,
                    (unused, known) ->
                        known == null || argument == null
                            ? argument
                            : merged(name, known, argument)));
    return both;
  }

  /** Like {@link #merged(Object, Object)}, but never overwrites an option's rule or lookup. */
  static Object merged(String option, Object derived, Object written) {
    if (option.equals(Assertions.OPTION.name())
        || (option.equals(CodeOptions.CHECK.name()) && !(derived instanceof Map))) {
      return Assertions.joined(derived, written);
    } else if (derived instanceof String
        && !derived.equals(written)
        && List.of(LookupOptions.FOUND_IN.name(), LookupOptions.ABSENT_FROM.name())
            .contains(option)) {
      throw new IllegalArgumentException("two annotations set the option " + option);
    }
    return merged(derived, written);
  }

  /** Whether options replace a derived schema by naming a {@code type}, at any depth. */
  static boolean nameType(@Nullable Object options) {
    return options instanceof Map<?, ?> map
        && (map.get("type") instanceof String
            || map.values().stream().anyMatch(OwnAnnotations::nameType));
  }

  /** Throws {@link IllegalArgumentException} for an option whose work {@code readAs} would undo. */
  static void requireNoChange(Set<String> names, SchemaDraft draft) {
    for (Option<?, ?> option :
        requireNonNull(BuiltInTypes.BY_NAME.get(String.valueOf(draft.options.get("type"))))
            .options()) {
      boolean onlyChecks =
          option.action() == null
              ? CommonOptions.ALL.contains(option) || option == DatetimeType.TIMEZONE
              : !Trait.changesValue(option) || Trait.AFTER_CLEANING.isOn(option);
      if (!onlyChecks && option.names().stream().anyMatch(names::contains)) {
        throw new IllegalArgumentException(
            "the mapper reads this value as it came, so "
                + option
                + " would have no effect; add a type to @Options to let Sluice read it");
      }
    }
  }

  private static Map<String, ? extends @Nullable Object> options(Annotation annotation) {
    if (annotation instanceof FoundIn found) {
      return lookup(LookupOptions.FOUND_IN, found.value(), found.within());
    } else if (annotation instanceof LoadFrom loaded) {
      return lookup(LookupOptions.LOAD_FROM, loaded.value(), loaded.within());
    } else if (annotation instanceof AbsentFrom absent) {
      Map<String, Object> options =
          lookup(LookupOptions.ABSENT_FROM, absent.value(), absent.within());
      if (!absent.except().isEmpty()) {
        options.put(
            LookupOptions.OWN_ROW.name(),
            Map.of(absent.idKey(), inContext(absent.except(), " | \"\"")));
      }
      return options;
    } else if (annotation instanceof Check check) {
      return Map.of(CodeOptions.CHECK.name(), List.of(check.value()));
    }
    return annotation instanceof Options options ? parse(options.value().strip()) : Map.of();
  }

  private static Map<String, Object> lookup(Option<?, ?> option, String name, String within) {
    Map<String, Object> options = new LinkedHashMap<>(Map.of(option.name(), name));
    if (!within.isEmpty()) {
      options.put(LookupOptions.WITHIN.name(), inContext(within, ""));
    }
    return options;
  }

  private static String inContext(String entry, String fallback) {
    if (!entry.matches("[\\w.-]+(/[\\w.-]+)*")) {
      throw new IllegalArgumentException(
          Texts.quote(entry)
              + " must name an entry of the context, such as path/id or header/X-Tenant");
    }
    return "<<<context://" + entry + fallback + ">>>";
  }

  private static Map<String, @Nullable Object> parse(String text) {
    try {
      Object options =
          Documents.read(
              text.contains("\n") || text.startsWith("{") ? text : "{" + text + "}",
              Format.YAML,
              Limits.defaults());
      // In braces, a word without a colon is a key whose value is null.
      if (options instanceof Map<?, ?> map && map.values().stream().noneMatch(Objects::isNull)) {
        return Values.asMap(map);
      }
    } catch (MalformedException e) {
      throw new IllegalArgumentException("@Options is " + e.getMessage(), e);
    }
    throw new IllegalArgumentException(
        "@Options must be pairs such as \"trim: true, maxLength: 80\"; quote a text that has a comma");
  }
}
