package dev.sluice.examples.benchmarks;

import static java.util.Objects.requireNonNull;

import am.ik.yavi.core.ConstraintViolation;
import com.dslplatform.json.DslJson;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import io.avaje.jsonb.Jsonb;
import jakarta.validation.Validation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** One way of checking a document. Each is set up once, as its own manual recommends. */
public enum Contender {
  PLAIN_READ("Plain read into a Map") {
    @Override
    Check prepare(Workload workload, int schema) {
      return Check.of(MAPS::readValue, (map, sink) -> 0);
    }
  },
  TOKENS("Jackson's tokens alone") {
    @Override
    Check prepare(Workload workload, int schema) {
      return Check.of(
          json -> {
            try (JsonParser tokens =
                JSON.tokenStreamFactory().createParser(ObjectReadContext.empty(), json)) {
              tokens.nextToken();
              return tokens.skipChildren().currentToken();
            }
          },
          (last, sink) -> 0);
    }
  },
  SLUICE("Sluice") {
    @Override
    Check prepare(Workload workload, int schema) {
      Validator validator = Sluice.create().compile(workload.schema(schema));
      return new Check(
          MAPS::readValue,
          (map, sink) -> read(validator.apply(map), Result::value, sink),
          (json, sink) -> read(validator.applyJson(json), Result::value, sink));
    }
  },
  SLUICE_RECORD("Sluice, with records") {
    @Override
    Check prepare(Workload workload, int schema) {
      Validator validator = Sluice.create().compile(workload.schema(schema));
      return intoRecords(validator, workload);
    }
  },

  SLUICE_CLASS("Sluice, from the class") {
    @Override
    Check prepare(Workload workload, int schema) {
      return intoRecords(Sluice.create().compile(Schemas.of(workload.type)), workload);
    }
  },

  AVAJE("avaje") {
    @Override
    Check prepare(Workload workload, int schema) {
      var validator = io.avaje.validation.Validator.builder().build();
      return Check.of(
          Jsonb.builder().build().type(workload.type)::fromJson,
          (record, sink) -> tell(validator.check(record), each -> each.message(), sink));
    }
  },

  DSL_JSON("DSL-JSON, hand-written") {
    @Override
    Check prepare(Workload workload, int schema) {
      var reader = new DslJson<>(new DslJson.Settings<>().includeServiceLoader());
      return Check.of(
          json -> {
            try {
              return requireNonNull(reader.deserialize(Order.class, json, json.length));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          },
          (order, sink) -> tell(HandWritten.check((Order) order), fault -> fault, sink));
    }
  },
  HAND_WRITTEN("Jackson, hand-written") {
    @Override
    Check prepare(Workload workload, int schema) {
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
    Check prepare(Workload workload, int schema) {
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
    Check prepare(Workload workload, int schema) {
      jakarta.validation.Validator validator =
          Validation.buildDefaultValidatorFactory().getValidator();
      return Check.of(
          records(workload)::readValue,
          (record, sink) -> tell(validator.validate(record), each -> each.getMessage(), sink));
    }
  },
  NETWORKNT("networknt") {
    @Override
    Check prepare(Workload workload, int schema) {
      var config = SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build();
      var rules =
          SchemaRegistry.withDefaultDialect(
                  SpecificationVersion.DRAFT_2020_12,
                  registry -> registry.schemaRegistryConfig(config))
              .getSchema(workload.jsonSchema(schema));
      rules.initializeValidators();
      return Check.of(
          JSON::readTree,
          (tree, sink) -> tell(rules.validate((JsonNode) tree), each -> each.getMessage(), sink));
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

  private static final ObjectReader MAPS = JSON.readerFor(Map.class);

  final String label;

  Contender(String label) {
    this.label = label;
  }

  abstract Check prepare(Workload workload, int schema);

  boolean checks() {
    return this != PLAIN_READ && this != TOKENS;
  }

  boolean takes(Workload workload) {
    return switch (this) {
      case PLAIN_READ, TOKENS, SLUICE, NETWORKNT -> true;
      case HIBERNATE -> workload.type != Map.class;
      // The schema of the dates gives an Instant, and the peers' record holds a text.
      case SLUICE_RECORD -> workload.type != Map.class && workload != Workload.DATES;
      case SLUICE_CLASS -> workload.type != Map.class && workload != Workload.EARTHQUAKES;
      case AVAJE ->
          workload.type != Map.class
              && workload != Workload.EARTHQUAKES
              && workload != Workload.EVENTS;
      case HAND_WRITTEN, YAVI -> workload.type == Order.class || workload.type == Earthquake.class;
      case DSL_JSON -> workload.type == Order.class;
    };
  }

  List<Check> prepare(Workload workload) {
    return IntStream.range(0, workload.schemas())
        .mapToObj(schema -> prepare(workload, schema))
        .toList();
  }

  private static Check intoRecords(Validator validator, Workload workload) {
    return new Check(
        records(workload)::readValue,
        (record, sink) -> read(validator.apply(record), Result::value, sink),
        (json, sink) -> read(validator.applyJson(json), result -> result.as(workload.type), sink));
  }

  /** An order is closed, so binding is where the peers refuse its unknown keys. */
  private static ObjectReader records(Workload workload) {
    ObjectReader reader = JSON.readerFor(workload.type);
    return workload.type != Order.class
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
