package dev.sluice.internal.template;

import com.github.jknack.handlebars.PathCompiler;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the static cache in which handlebars.java keeps every path of every template. The cache
 * cannot be disabled, and untrusted templates would fill the heap through it.
 */
final class PathCache {
  static final int MAX_PATHS = 10_000;

  private static final @Nullable Map<?, ?> CACHE = find();

  private PathCache() {}

  /** False on the module path, for example. Every name then gets an alias, and aliases repeat. */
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
