package dev.sluice.internal.template;

import com.github.jknack.handlebars.PathCompiler;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Bounds handlebars.java's static cache of paths. It keeps every name that any template has used
 * and has no switch, so untrusted templates would fill the heap with it.
 */
final class PathCache {
  private static final int CHARACTERS_BETWEEN_CLEARINGS = 100_000;
  private static final Map<?, ?> CACHE = find();
  private static final AtomicLong COMPILED = new AtomicLong();

  private PathCache() {}

  static void afterCompiling(String source) {
    if (COMPILED.addAndGet(source.length()) > CHARACTERS_BETWEEN_CLEARINGS) {
      COMPILED.set(0);
      CACHE.clear();
    }
  }

  static int size() {
    return CACHE.size();
  }

  private static Map<?, ?> find() {
    try {
      Field cache = PathCompiler.class.getDeclaredField("cache");
      cache.setAccessible(true);
      return (Map<?, ?>) cache.get(null);
    } catch (ReflectiveOperationException | InaccessibleObjectException outOfReach) {
      // On the module path the package has to be opened; templates work without it.
      return new HashMap<>();
    }
  }
}
