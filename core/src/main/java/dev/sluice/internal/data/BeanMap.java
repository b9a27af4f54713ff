package dev.sluice.internal.data;

import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/** The properties of a record or bean, which remember the object that they came from. */
public final class BeanMap extends LinkedHashMap<String, @Nullable Object> {
  private static final long serialVersionUID = 1L;

  private final transient Object source;

  public BeanMap(Object source) {
    this.source = source;
  }

  /** Returns the object behind a value, or the value itself if it was plain from the start. */
  public static Object sourceOf(Object value) {
    return value instanceof BeanMap map ? map.source : value;
  }
}
