package dev.sluice.spring;

import dev.sluice.SchemaException;
import dev.sluice.SchemaException.Mistake;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Logs each warning once, or throws if {@code sluice.deny-warnings} is set. */
final class StartUpWarnings {
  private static final Log LOG = LogFactory.getLog(Validators.class);

  private final Set<Mistake> logged = ConcurrentHashMap.newKeySet();
  private final boolean areDenied;

  StartUpWarnings(boolean areDenied) {
    this.areDenied = areDenied;
  }

  /** Throws {@link SchemaException} if there is a warning and they are denied. */
  void report(List<Mistake> warnings) {
    if (areDenied && !warnings.isEmpty()) {
      throw new SchemaException(warnings);
    }
    warnings.stream().filter(logged::add).forEach(warning -> LOG.warn(warning.toString()));
  }
}
