package dev.sluice.internal.data;

/** The properties of a record or bean as a map, with a reference to the original object. */
public final class BeanMap extends ArrayMap {

  private final Object source;

  public BeanMap(Object source, int properties) {
    super(properties);
    this.source = source;
  }

  /** Returns the object behind a value, or the value itself if it was plain from the start. */
  public static Object sourceOf(Object value) {
    return value instanceof BeanMap map ? map.source : value;
  }
}
