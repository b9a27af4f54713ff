package dev.sluice.cli.internal.probe;

import static java.util.Objects.requireNonNull;

import dev.sluice.Checker;
import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Values;
import dev.sluice.reactor.Sluice;
import dev.sluice.servicetests.ResponseFormat;
import dev.sluice.servicetests.internal.CallOptions;
import dev.sluice.servicetests.internal.Mask;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the parts of a suite file, and flags in the same form. It reports each error with its JSON
 * Pointer, and continues.
 */
final class RequestReader {
  private static final Pattern REFERENCE = Pattern.compile("<<<.*?>>>");

  /** The keys whose content is read later and on its own. */
  private static final Set<String> NESTED = Set.of("defaults", "checks", "schema", "targets");

  /** A part that fits its schema: its cleaned values, and the request options among them. */
  record Part(Map<String, @Nullable Object> values, CallOptions options) {
    Object get(String key) {
      return requireNonNull(values.get(key));
    }
  }

  private final Sluice sluice;
  private final Path folder;
  private final BiConsumer<String, String> mistakes;
  private final IdentityHashMap<Schema, Checker> checkers = new IdentityHashMap<>();

  /** {@code folder} is where relative paths start. */
  RequestReader(Sluice sluice, Path folder, BiConsumer<String, String> mistakes) {
    this.sluice = sluice;
    this.folder = folder;
    this.mistakes = mistakes;
  }

  Optional<Part> read(@Nullable Object data, Schema format, String pointer) {
    List<String> secrets = new ArrayList<>();
    Object resolved = data;
    if (data instanceof Map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>(Values.asMap(data));
      copy.replaceAll(
          (key, value) ->
              NESTED.contains(key)
                  ? value
                  : resolve(value, Pointers.append(pointer, key), secrets));
      resolved = copy;
    }
    Result result = checkers.computeIfAbsent(format, Checker::of).check(resolved);
    for (Violation violation : result.violations()) {
      mistakes.accept(pointer + violation.path(), violation.message() + hint(violation, format));
    }
    if (!result.isValid()) {
      return Optional.empty();
    }
    Map<String, @Nullable Object> values = Values.asMap(requireNonNull(result.value()));
    CallOptions options = CallOptions.NONE;
    for (String secret : secrets) {
      options = options.secret(secret);
    }
    for (var entry : values.entrySet()) {
      try {
        options =
            entry.getValue() == null
                ? options
                : set(options, entry.getKey(), entry.getValue(), values);
      } catch (IllegalArgumentException e) {
        mistakes.accept(Pointers.append(pointer, entry.getKey()), Mask.of(options).line(reason(e)));
      }
    }
    return Optional.of(new Part(values, options));
  }

  /** Returns an exception's message as the rest of a sentence. */
  static String reason(IllegalArgumentException e) {
    String message = String.valueOf(e.getMessage());
    return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1);
  }

  private CallOptions set(
      CallOptions options, String key, Object value, Map<String, @Nullable Object> others) {
    String text = Values.text(value);
    return switch (key) {
      case "method" -> options.method(text);
      case "headers" ->
          each(
              options, value, (name, header) -> CallOptions.NONE.header(name, Values.text(header)));
      case "query" ->
          each(options, value, (name, list) -> CallOptions.NONE.query(name, texts(list)));
      case "body" -> options.body(text);
      case "json" -> options.json(value);
      case "user" -> options.basicAuth(text, Objects.toString(others.get("password"), ""));
      case "bearer" -> options.bearerAuth(text);
      case "expectStatus" ->
          options.expectStatus(texts(value).stream().map(Integer::valueOf).toList());
      case "trustStore" ->
          options.trustStore(folder.resolve(text), (String) others.get("trustStorePassword"));
      case "parseAs" -> options.parseAs(ResponseFormat.valueOf(text.toUpperCase(Locale.ROOT)));
      case "timeout" ->
          options.timeout(Duration.ofMillis(Math.round(((Number) value).doubleValue() * 1000)));
      case "warnAt" -> options.warnAtPercent(((Number) value).doubleValue() * 100);
      default -> options;
    };
  }

  private static CallOptions each(
      CallOptions options, Object map, BiFunction<String, Object, CallOptions> option) {
    CallOptions all = options;
    for (var entry : Values.asMap(map).entrySet()) {
      all = option.apply(entry.getKey(), requireNonNull(entry.getValue())).over(all);
    }
    return all;
  }

  private static List<String> texts(Object list) {
    return Values.asList(list).stream().map(Values::text).toList();
  }

  /** Replaces references by what they give, all of which counts as secret. */
  private @Nullable Object resolve(@Nullable Object value, String pointer, List<String> secrets) {
    if (value instanceof Map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>(Values.asMap(value));
      copy.replaceAll((key, each) -> resolve(each, Pointers.append(pointer, key), secrets));
      return copy;
    } else if (value instanceof List<?> list) {
      return IntStream.range(0, list.size())
          .mapToObj(i -> resolve(list.get(i), pointer + "/" + i, secrets))
          .toList();
    } else if (!(value instanceof String)) {
      return value;
    }
    return REFERENCE
        .matcher((String) value)
        .replaceAll(
            reference -> {
              String text = fetch(reference.group(), pointer);
              secrets.add(text);
              return Matcher.quoteReplacement(text);
            });
  }

  private String fetch(String reference, String pointer) {
    try {
      Schema carrier = Schemas.loader().fromData(Map.of("type", "any", "default", reference));
      Result result = requireNonNull(sluice.compile(carrier).apply(null).block());
      if (result.value() != null) {
        return Values.text(result.value());
      }
      mistakes.accept(pointer, "the reference gives no value");
    } catch (SchemaException e) {
      e.mistakes()
          .forEach(
              mistake ->
                  mistakes.accept(pointer, mistake.message().replaceFirst("^default: ", "")));
    } catch (CouldNotCheckException e) {
      mistakes.accept(pointer, String.valueOf(e.getMessage()).replace("Could not check: ", ""));
    }
    return "";
  }

  private static String hint(Violation violation, Schema format) {
    return violation.code().equals("unknown_key")
        ? Suggestions.hint(
            violation.path().substring(1),
            Values.asMap(requireNonNull(format.options().get("keys"))).keySet())
        : "";
  }
}
