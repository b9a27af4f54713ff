package dev.sluice.spring;

import static java.util.Objects.requireNonNull;

import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.data.Spelling;
import dev.sluice.internal.data.Texts;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.internal.http.RequestPipeline;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.ParameterizedTypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * The application's schemas by name, compiled at start-up. Ask for what you need while your bean is
 * made: then an unknown name stops start-up too. Thread-safe.
 */
public final class Validators {
  private final Sluice sluice;
  private final Map<String, Schema> schemas;
  private final Map<String, Validator> whole;
  private final Map<String, Validator> partial = new ConcurrentHashMap<>();
  private final JsonMapper mapper;
  private final int maxRecords;

  Validators(Sluice sluice, SchemaCatalog catalog, JsonMapper mapper, int maxRecords) {
    if (maxRecords < 1) {
      throw new IllegalArgumentException("sluice.max-records must be at least 1");
    }
    this.sluice = sluice;
    this.schemas = catalog.schemas();
    this.mapper = mapper;
    this.maxRecords = maxRecords;
    this.whole = catalog.compile(sluice);
  }

  /**
   * Returns the validator of a schema.
   *
   * @throws SchemaException if there is no schema of that name
   */
  public Validator get(String name) {
    Validator validator = whole.get(name);
    if (validator == null) {
      String hint = Spelling.hint(name, whole.keySet());
      String known = "; the schemas are " + new TreeSet<>(whole.keySet());
      String message =
          "there is no schema named " + Texts.quote(name) + (hint.isEmpty() ? known : hint);
      throw new SchemaException(List.of(new SchemaException.Mistake(null, 0, "", message)));
    }
    return validator;
  }

  /**
   * Returns a schema's checks for functional routes and {@code WebClient}.
   *
   * @throws SchemaException if there is no schema of that name
   */
  public <T> WebValidator<T> web(String name, Class<T> type) {
    return web(name, type, Sluiced.Partial.ON_PATCH);
  }

  /** Like {@link #web(String, Class)}, for a generic type. */
  public <T> WebValidator<T> web(String name, ParameterizedTypeReference<T> type) {
    return web(name, type.getType(), Sluiced.Partial.ON_PATCH);
  }

  Schema schema(String name) {
    get(name);
    return requireNonNull(schemas.get(name));
  }

  <T> WebValidator<T> web(String name, Type type, Sluiced.Partial when) {

    var complete = new RequestPipeline<T>(get(name), type);
    var patch =
        when == Sluiced.Partial.NEVER ? complete : new RequestPipeline<T>(partial(name), type);
    return new WebValidator<>(when == Sluiced.Partial.ALWAYS ? patch : complete, patch, maxRecords);
  }

  private Validator partial(String name) {
    return partial.computeIfAbsent(
        name, known -> sluice.compile(requireNonNull(schemas.get(known)).partial()));
  }
}
