package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.BoundObjects;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Node;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Binds the cleaned values of one schema to one type. All binding goes through this class.
 *
 * <p>The mapper reads the value from {@link ValueTokens}, unless a {@link StockBuilder} can build
 * it without tokens. With Sluice's own mapper, plain records and their lists are built directly,
 * and a value that already is of the class is taken as it is.
 */
public final class Binder {
  private final ClassModel model;
  private final Mapping mapping;
  private final boolean isDirect;

  /** The schema for the {@link AliasGuard}, or null if no key can bypass the checks. */
  private final @Nullable SchemaPlace guarded;

  /**
   * Introspects the type, which may load classes.
   *
   * @param root the schema that cleans the values, or null if their keys are not from a client
   * @throws IllegalArgumentException if the mapper cannot read the type at all
   */
  public Binder(Type type, Mapping mapping, @Nullable Node root) {
    this.model = ClassModels.ofDocument(type, mapping);
    this.mapping = mapping;
    // A compiled template is a Function, which no mapper can deserialize.
    this.isDirect =
        mapping.given() == null
            || (!model.isWrapper() && model.reaches(each -> each.rawType() == Function.class));
    this.guarded = root != null && AliasGuard.isNeeded(model) ? SchemaPlace.of(root) : null;
  }

  public ClassModel model() {
    return model;
  }

  /**
   * Binds a value, which may be or hold a {@link Typed}.
   *
   * @throws MappingException if it does not fit
   */
  public @Nullable Object bind(Object value) {
    return bind(value, null);
  }

  /** Like {@link #bind(Object)}, but reuses the object if the validation has already built it. */
  public @Nullable Object bind(Object value, @Nullable BoundObjects judged) {
    if (guarded != null) {
      AliasGuard.check(value, guarded, model);
    }
    Object known = judged == null ? null : judged.take(value, model.declaredType());
    if (known != null) {
      return known;
    }
    return isDirect ? direct(value, model) : asMapper(value, model);
  }

  private @Nullable Object direct(@Nullable Object value, ClassModel target) {
    if (value == null
        ? target.leavesNull
        : value.getClass() == target.boxed && Values.isScalar(value)) {
      return value;
    }
    return value instanceof Long whole && target.boxed == Integer.class && whole == whole.intValue()
        ? (Object) whole.intValue()
        : converted(value, target);
  }

  private @Nullable Object converted(@Nullable Object value, ClassModel target) {
    Object plain = value == null ? null : Views.plain(value);
    ClassModel record = plain instanceof Map<?, ?> map ? target.variantByTag(map) : null;
    if (record != null && record.constructor != null) {
      return record(Values.asMap(requireNonNull(plain)), record);
    } else if (target.boxed == List.class
        && target.content != null
        && plain instanceof List<?> list) {
      return list(list, target.content);
    } else if (target.boxed.isInstance(plain) && target.type.getBindings().isEmpty()) {
      return Views.allPlain(requireNonNull(plain));
    }
    return plain instanceof Function ? plain : asMapper(value, target);
  }

  private Object record(Map<?, ?> map, ClassModel target) {
    @Nullable Object[] arguments = new Object[target.parameters.length];
    for (int index = 0; index < arguments.length; index++) {
      PropertyModel property = target.parameters[index];
      try {
        arguments[index] = direct(ArrayMap.get(map, property.name(), index), property.value());
      } catch (MappingException mismatch) {
        throw mismatch.at(property.name());
      }
    }
    return PlainRecords.construct(requireNonNull(target.constructor), arguments);
  }

  private List<@Nullable Object> list(List<?> list, ClassModel content) {
    List<@Nullable Object> bound = new ArrayList<>(list.size());
    for (Object entry : list) {
      try {
        bound.add(direct(entry, content));
      } catch (MappingException mismatch) {
        throw mismatch.at(Integer.toString(bound.size()));
      }
    }
    return bound;
  }

  private @Nullable Object asMapper(@Nullable Object value, ClassModel target) {
    Object built =
        value != null && target.isStockThroughout ? StockBuilder.tryToBuild(value, target) : null;
    if (built != null) {
      return built;
    }
    try (TokenBuffer tokens = ValueTokens.of(value, target, mapping)) {
      return target.reader.readValue(tokens);
    } catch (JacksonException mismatch) {
      throw MappingException.of(target.type, mismatch);
    }
  }
}
