package dev.sluice.internal.bind;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.util.NameTransformer;

/**
 * A property that JSON can set.
 *
 * @param name its key
 * @param javaName its name in the class
 * @param member the parameter, setter or field that gets the value
 * @param unwrapping renames the keys of a {@code JsonUnwrapped} value, or else null
 */
public record PropertyModel(
    String name,
    List<String> aliases,
    String javaName,
    AnnotatedMember member,
    ClassModel value,
    @Nullable NameTransformer unwrapping) {

  /** Whether it is an argument of a constructor or factory. */
  public boolean isArgument() {
    return member instanceof AnnotatedParameter;
  }

  public Stream<String> spellings() {
    return Stream.concat(Stream.of(name), aliases.stream());
  }

  /** Returns the property as it is known to the owner of an unwrapped object. */
  PropertyModel renamed(NameTransformer renaming) {
    return new PropertyModel(
        renaming.transform(name),
        aliases.stream().map(renaming::transform).toList(),
        javaName,
        member,
        value,
        null);
  }
}
