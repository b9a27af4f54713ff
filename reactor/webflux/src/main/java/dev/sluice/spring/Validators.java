package dev.sluice.spring;

import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.classes.Annotated;
import dev.sluice.internal.classes.BoundSchema;
import dev.sluice.internal.classes.ClassComparison;
import dev.sluice.internal.classes.ClassSchema;
import dev.sluice.internal.classes.FieldNames;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.internal.http.RequestPipeline;
import dev.sluice.reactor.internal.waiting.ValidatorAccess;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.core.ParameterizedTypeReference;

/**
 * Provides validators for the application's schemas. Schema files and beans are compiled at
 * start-up, and schemas from OpenAPI files and classes on first use. Obtain validators while your
 * bean is being created, so that an error in any of them fails start-up. Thread-safe.
 */
public final class Validators {
  private record Compilation(Schema schema, @Nullable Class<?> view) {}

  private final Sluice sluice;
  private final SchemaCatalog catalog;
  private final ApplicationClasses classes;
  private final StartUpWarnings warnings;
  private final SluiceProperties properties;
  private final Map<Compilation, Validator> compiled = new ConcurrentHashMap<>();
  private final Map<Contract, Schema> derived = new ConcurrentHashMap<>();
  private final Map<String, Validator> named = new ConcurrentHashMap<>();
  private final Set<Contract> compared = ConcurrentHashMap.newKeySet();

  Validators(
      Sluice sluice,
      SchemaCatalog catalog,
      ApplicationClasses classes,
      SluiceProperties properties) {
    if (properties.maxRecords() < 1) {
      throw new IllegalArgumentException("sluice.max-records must be at least 1");
    }
    this.sluice = sluice;
    this.catalog = catalog;
    this.classes = classes;
    this.warnings = new StartUpWarnings(properties.denyWarnings());
    this.properties = properties;
    catalog.compile(schema -> compile(schema, null), sluice.limits(), warnings);
  }

  /**
   * Returns the validator of a schema.
   *
   * @throws SchemaException if there is no schema of that name
   */
  public Validator get(String name) {
    return named.computeIfAbsent(name, unused -> compile(schema(name, Medium.JSON), null));
  }

  /**
   * Returns a schema's checks for functional routes and {@code WebClient}.
   *
   * @throws SchemaException if there is no schema of that name
   */
  public <T> WebValidator<T> web(String name, Class<T> type) {
    return web(name, ParameterizedTypeReference.<T>forType(type));
  }

  /** Like {@link #web(String, Class)}, for a generic type. */
  public <T> WebValidator<T> web(String name, ParameterizedTypeReference<T> type) {
    var contract = new Contract(name, type.getType(), List.of());
    compare(contract, false);
    return web(contract, contract.in(Medium.RESPONSE));
  }

  /**
   * Like {@link #web(String, Class)}, with the schema that is derived from the class.
   *
   * @param groups the groups of constraints that apply; if empty, the default group applies
   * @throws SchemaException with every declaration in the class that cannot be checked
   */
  public <T> WebValidator<T> web(Class<T> type, Class<?>... groups) {
    var contract = new Contract("", type, List.of(groups));
    return web(contract, contract);
  }

  /** Returns the checks for one medium only, as a handler's parameter needs them. */
  <T> WebValidator<T> web(Contract contract, Sluiced.Partial when) {
    WebValidator.Pipelines<T> only = pipelines(contract, when);
    return new WebValidator<>(only, only, only.whole(), properties.maxRecords());
  }

  private <T> WebValidator<T> web(Contract ofJson, Contract ofResponses) {
    return new WebValidator<>(
        pipelines(ofJson, Sluiced.Partial.ON_PATCH),
        pipelines(ofJson.in(Medium.TEXT), Sluiced.Partial.ON_PATCH),
        this.<T>pipelines(ofResponses, Sluiced.Partial.NEVER).whole(),
        properties.maxRecords());
  }

  private Schema schema(String name, Medium medium) {
    return catalog.schema(name, medium, warnings);
  }

  /** Returns the whole schema of a contract. */
  Schema schema(Contract contract) {
    if (contract.isDerived()) {
      return derived.computeIfAbsent(contract, this::derive);
    }
    return schema(contract.name(), contract.medium());
  }

  /**
   * Warns of mismatches between a schema and its class. A derived schema can have them only in its
   * partial form.
   */
  void compare(Contract contract, boolean isPatch) {
    if (isPatch || (!contract.isDerived() && compared.add(contract))) {
      Schema schema = isPatch ? schema(contract).partial() : schema(contract);
      warnings.report(
          SchemaCatalog.locate(
              ClassComparison.of(
                  schema, contract.type(), classes.settings(contract), sluice.limits()),
              contract.isDerived()
                  ? contract.type().getTypeName()
                  : catalog.origin(contract.name())));
    }
  }

  private ClassSchema ofClass(Contract contract) {
    return ClassSchema.of(
        contract.type(), contract.onUse(), classes.settings(contract), catalog.loader()::fromData);
  }

  private Schema derive(Contract contract) {
    ClassSchema ofClass = ofClass(contract);
    warnings.report(ofClass.warnings());
    warnings.report(
        SchemaCatalog.locate(
            catalog.loader().warnings(ofClass.schema()), contract.type().getTypeName()));
    return ofClass.schema();
  }

  private <T> WebValidator.Pipelines<T> pipelines(Contract contract, Sluiced.Partial when) {
    Schema whole = schema(contract);
    boolean shows = properties.includeRejectedValue() && contract.medium() != Medium.RESPONSE;
    return new WebValidator.Pipelines<>(
        pipeline(when == Sluiced.Partial.ALWAYS ? whole.partial() : whole, contract, shows),
        pipeline(when == Sluiced.Partial.NEVER ? whole : whole.partial(), contract, shows));
  }

  /** {@code showsValues} is whether its violations hold the values that they are about. */
  <T> RequestPipeline<T> pipeline(Schema schema, Contract contract, boolean showsValues) {
    Set<RequestPipeline.Extra> extras = EnumSet.noneOf(RequestPipeline.Extra.class);
    if (contract.isDerived()) {
      extras.add(RequestPipeline.Extra.SPRING_PARAMETERS);
    }
    if (showsValues) {
      extras.add(RequestPipeline.Extra.REJECTED_VALUES);
    }
    return new RequestPipeline<>(compile(schema, contract.view()), contract.type(), extras);
  }

  /** Returns the schema for the values of a contract that Spring has built. */
  BoundSchema bound(Contract contract, BoundSchema.Extent extent) {
    return new BoundSchema(contract.type(), contract.onUse(), classes.settings(contract), extent);
  }

  /** Returns what checks a {@link BoundValue}. */
  RequestPipeline<Object> judge(Schema schema, @Nullable Class<?> view) {
    return new RequestPipeline<>(compile(schema, view), Object.class, Set.of());
  }

  /** Returns Sluice's annotations on a parameter and in its classes. */
  Annotated ownIn(Contract contract) {
    return classes.settings(contract).ownIn(contract.type()).and(contract.onUse().own());
  }

  /** Returns a schema as YAML for the debug log, or the reason why it cannot be derived. */
  String shown(Contract contract) {
    try {
      return (contract.isDerived() ? ofClass(contract).schema() : schema(contract)).toYaml();
    } catch (SchemaException none) {
      return "none, because " + none.getMessage();
    }
  }

  FieldNames fieldNames(Contract contract) {
    return new FieldNames(contract.type(), classes.settings(contract));
  }

  boolean hasProvider() {
    return classes.hasProvider();
  }

  MessageSource messages() {
    return classes.messages();
  }

  StartUpWarnings warnings() {
    return warnings;
  }

  SluiceProperties properties() {
    return properties;
  }

  private Validator compile(Schema schema, @Nullable Class<?> view) {
    return compiled.computeIfAbsent(
        new Compilation(schema, view),
        unused -> ValidatorAccess.compile(sluice, schema, classes.mapping(view)));
  }
}
