package dev.sluice.internal.data;

/**
 * Reads the {@code JsonNullable} of openapi-generator, which distinguishes absent, null and a
 * value. Uses reflection, since that library is optional.
 */
public final class Nullables {
  private Nullables() {}

  public static boolean is(Class<?> type) {
    return type.getName().equals("org.openapitools.jackson.nullable.JsonNullable");
  }

  /** Returns the value inside, or else one of the two kinds of {@link Nothing}. */
  public static Object content(Object nullable) {
    try {
      Class<?> type = nullable.getClass();
      return Nothing.wrap(type.getMethod("orElse", Object.class).invoke(nullable, Nothing.MISSING));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("JsonNullable has no method orElse", e);
    }
  }
}
