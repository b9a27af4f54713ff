package dev.sluice.internal.classes;

import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.data.Pointers;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Translates between JSON Pointers and the fields of a class as Java spells them: {@code
 * /items/3/unit_price} is {@code items[3].unitPrice}. A step that the mapper does not know keeps
 * its name.
 */
public final class FieldNames {
  /** For a value without properties. */
  public static final FieldNames NONE = new FieldNames(null);

  private static final Pattern STEP = Pattern.compile("\\[[^\\]]*\\]|[^.\\[]+");

  private final @Nullable ClassModel root;

  public FieldNames(Type type, ClassSettings settings) {
    this(settings.modelOf(type));
  }

  private FieldNames(@Nullable ClassModel root) {
    this.root = root;
  }

  /** Returns the field that the keys of a document lead to. */
  public String field(List<String> keys) {
    List<String> steps = new ArrayList<>();
    ClassModel model = root;
    for (String key : keys) {
      PropertyModel property = property(model, bean -> bean.property(key));
      ClassModel content = content(model);
      steps.add(
          property != null
              ? "." + property.javaName()
              : content != null ? "[" + key + "]" : Pointers.fieldStep(key));
      model = property != null ? property.value() : content;
    }
    return joined(steps);
  }

  public String pointer(String field) {
    String pointer = "";
    ClassModel model = root;
    for (String step : steps(field)) {
      boolean isEntry = step.startsWith("[");
      String name = step.substring(1, step.length() - (isEntry ? 1 : 0));
      if (name.isEmpty()) {
        // Empty brackets stand for an entry of a set, whose index is unknown.
        break;
      }
      PropertyModel property = isEntry ? null : property(model, bean -> bean.byJavaName(name));
      if (property == null || property.unwrapping() == null) {
        pointer = Pointers.append(pointer, property == null ? name : property.name());
      }
      model = property != null ? property.value() : content(model);
    }
    return pointer;
  }

  /** Takes a field apart into steps such as {@code .items} and {@code [3]}. */
  static List<String> steps(String field) {
    return STEP.matcher(field)
        .results()
        .map(MatchResult::group)
        .map(step -> step.startsWith("[") ? step : "." + step)
        .toList();
  }

  /** Joins steps into a field name. Plain keys that a rule has added are converted first. */
  static String joined(List<String> steps) {
    String field =
        steps.stream()
            .map(
                step ->
                    step.startsWith(".") || step.startsWith("[") ? step : Pointers.fieldStep(step))
            .collect(Collectors.joining());
    return field.startsWith(".") ? field.substring(1) : field;
  }

  private static @Nullable PropertyModel property(
      @Nullable ClassModel model, Function<ClassModel, @Nullable PropertyModel> search) {
    return model == null
        ? null
        : Stream.concat(
                Stream.of(model.unwrapped()), model.unwrapped().variants().values().stream())
            .map(search)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  private static @Nullable ClassModel content(@Nullable ClassModel model) {
    return model == null ? null : model.unwrapped().content();
  }
}
