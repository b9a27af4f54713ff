package dev.sluice.internal.template;

import com.github.jknack.handlebars.PathCompiler;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the static map in which handlebars.java keeps every path that any template has had. It has
 * no switch, and untrusted templates would fill the heap with it.
 */
final class PathCache {
  static final int MAX_PATHS = 10_000;

  private static final @Nullable Map<?, ?> CACHE = find();

  private PathCache() {}

  /** If it is not, as on the module path, every name gets an alias, and of those there are few. */
  static boolean isWithinReach() {
    return CACHE != null;
  }

  static void trim() {
    if (CACHE != null && CACHE.size() > MAX_PATHS) {
      CACHE.clear();
    }
  }

  static @Nullable Map<?, ?> find() {
    try {
      Field cache = PathCompiler.class.getDeclaredField("cache");
      cache.setAccessible(true);
      return cache.get(null) instanceof Map<?, ?> map ? map : null;
    } catch (ReflectiveOperationException
        | InaccessibleObjectException
        | SecurityException outOfReach) {
      return null;
    }
  }
}
