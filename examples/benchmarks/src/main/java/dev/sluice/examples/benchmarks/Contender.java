package dev.sluice.examples.benchmarks;

import static java.util.Objects.requireNonNull;

import am.ik.yavi.core.ConstraintViolation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import jakarta.validation.Validation;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** One way of checking a document. Each is set up once, as its own manual recommends. */
public enum Contender {
  PLAIN_READ("Plain read into a Map") {
    @Override
    Check prepare(Workload workload) {
      return Check.of(JSON.readerFor(Map.class)::readValue, (map, sink) -> 0);
    }
  },
  SLUICE("Sluice") {
    @Override
    Check prepare(Workload workload) {
      Validator validator = sluice(workload);
      return new Check(
          JSON.readerFor(Map.class)::readValue,
          (map, sink) -> read(validator.apply(map), Result::value, sink),
          (json, sink) -> read(validator.applyJson(json), Result::value, sink));
    }
  },
  SLUICE_RECORD("Sluice, with records") {
    @Override
    Check prepare(Workload workload) {
      Validator validator = sluice(workload);
      Class<?> type = recordType(workload);
      return new Check(
          records(workload)::readValue,
          (record, sink) -> read(validator.apply(record), Result::value, sink),
          (json, sink) -> read(validator.applyJson(json), result -> result.as(type), sink));
    }
  },
  HAND_WRITTEN("Hand-written") {
    @Override
    Check prepare(Workload workload) {
      return Check.of(
          records(workload)::readValue,
          (record, sink) ->
              tell(
                  record instanceof Order order
                      ? HandWritten.check(order)
                      : HandWritten.check((Earthquake) record),
                  fault -> fault,
                  sink));
    }
  },
  YAVI("YAVI") {
    @Override
    Check prepare(Workload workload) {
      return Check.of(
          records(workload)::readValue,
          (record, sink) ->
              tell(
                  record instanceof Order order
                      ? YaviRules.ORDER.validate(order)
                      : YaviRules.EARTHQUAKE.validate((Earthquake) record),
                  ConstraintViolation::message,
                  sink));
    }
  },
  HIBERNATE("Hibernate Validator") {
    @Override
    Check prepare(Workload workload) {
      jakarta.validation.Validator validator =
          Validation.buildDefaultValidatorFactory().getValidator();
      return Check.of(
          records(workload)::readValue,
          (record, sink) -> tell(validator.validate(record), each -> each.getMessage(), sink));
    }
  },
  NETWORKNT("networknt") {
    @Override
    Check prepare(Workload workload) {
      var config = SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build();
      var schema =
          SchemaRegistry.withDefaultDialect(
                  SpecificationVersion.DRAFT_2020_12,
                  registry -> registry.schemaRegistryConfig(config))
              .getSchema(Workload.resource(workload.schema + ".json-schema.json"));
      schema.initializeValidators();
      return Check.of(
          JSON::readTree,
          (tree, sink) -> tell(schema.validate((JsonNode) tree), each -> each.getMessage(), sink));
    }
  };

  /** Checks an input, hands the value or every message to the sink, and counts the violations. */
  interface Run<T> {
    int violations(T input, Consumer<@Nullable Object> sink);
  }

  /** {@code parse} gives the form that the contender takes parsed values in. */
  record Check(Function<byte[], Object> parse, Run<Object> parsed, Run<byte[]> bytes) {
    static Check of(Function<byte[], Object> parse, Run<Object> parsed) {
      return new Check(
          parse,
          parsed,
          (json, sink) -> {
            Object value = parse.apply(json);
            sink.accept(value);
            return parsed.violations(value, sink);
          });
    }
  }

  private static final JsonMapper JSON = JsonMapper.builder().build();

  final String label;

  Contender(String label) {
    this.label = label;
  }

  abstract Check prepare(Workload workload);

  private static Validator sluice(Workload workload) {
    return Sluice.create()
        .compile(Schemas.parse(Workload.resource(workload.schema + ".schema.yaml")));
  }

  private static Class<?> recordType(Workload workload) {
    return workload == Workload.EARTHQUAKES ? Earthquake.class : Order.class;
  }

  /** An order is closed, so binding is where the peers refuse its unknown keys. */
  private static ObjectReader records(Workload workload) {
    ObjectReader reader = JSON.readerFor(recordType(workload));
    return workload == Workload.EARTHQUAKES
        ? reader
        : reader.with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
  }

  private static int read(
      Mono<Result> validation,
      Function<Result, @Nullable Object> value,
      Consumer<@Nullable Object> sink) {
    Result result = requireNonNull(validation.block());
    if (result.isValid()) {
      sink.accept(value.apply(result));
    }
    return tell(result.violations(), Violation::message, sink);
  }

  private static <V> int tell(
      Collection<V> violations, Function<V, String> message, Consumer<@Nullable Object> sink) {
    for (V violation : violations) {
      sink.accept(message.apply(violation));
    }
    return violations.size();
  }
}
