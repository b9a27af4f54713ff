package dev.sluice.cli.internal.probe;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.SchemaException.Mistake;
import dev.sluice.SchemaLoader;
import dev.sluice.Schemas;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.cli.internal.probe.RequestReader.Part;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.format.Document;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.TextDecoder;
import dev.sluice.reactor.Sluice;
import dev.sluice.servicetests.internal.Call;
import dev.sluice.servicetests.internal.CallOptions;
import dev.sluice.servicetests.internal.Probe;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One reading of a suite file, which finds all its mistakes before anything is called. */
final class Suite {
  private final Path file;
  private final Sluice sluice;
  private final Map<String, ?> context;
  private final CallOptions flags;
  private final Document document;
  private final RequestReader reader;
  private final List<Probe> probes = new ArrayList<>();
  private final Set<Mistake> mistakes = new LinkedHashSet<>();

  private Suite(Path file, Sluice sluice, Map<String, ?> context, CallOptions flags) {
    this.file = file;
    this.sluice = sluice;
    this.context = context;
    this.flags = flags;
    this.document = open(file, sluice.limits());
    this.reader = new RequestReader(sluice, file.resolveSibling(""), this::mistake);
  }

  /**
   * Returns a probe for each target of each check.
   *
   * @param flags the options that override all those in the file
   * @throws SchemaException with every mistake in the file and its schemas
   */
  static List<Probe> read(Path file, Sluice sluice, Map<String, ?> context, CallOptions flags) {
    var suite = new Suite(file, sluice, context, flags);
    suite.reader.read(suite.document.value(), SuiteFormat.SUITE, "").ifPresent(suite::checks);
    if (!suite.mistakes.isEmpty()) {
      throw new SchemaException(List.copyOf(suite.mistakes));
    }
    return suite.probes;
  }

  private void checks(Part root) {
    CallOptions defaults =
        reader
            .read(
                requireNonNullElse(root.values().get("defaults"), Map.of()),
                SuiteFormat.REQUEST,
                "/defaults")
            .map(Part::options)
            .orElse(CallOptions.NONE);
    List<@Nullable Object> checks = Values.asList(root.get("checks"));
    for (int i = 0; i < checks.size(); i++) {
      String pointer = "/checks/" + i;
      reader
          .read(checks.get(i), SuiteFormat.CHECK, pointer)
          .ifPresent(check -> targets(check, defaults, pointer));
    }
  }

  private void targets(Part check, CallOptions defaults, String pointer) {
    Optional<Schema> schema = schema(check.get("schema"), pointer + "/schema");
    Values.asMap(check.get("targets"))
        .forEach(
            (label, data) -> {
              String place = Pointers.append(pointer + "/targets", label);
              reader
                  .read(
                      data instanceof String url ? Map.of("url", url) : data,
                      SuiteFormat.TARGET,
                      place)
                  .flatMap(target -> call(check, label, target, defaults, place))
                  .flatMap(call -> schema.map(known -> new Probe(call, known, sluice, context)))
                  .ifPresent(probes::add);
            });
  }

  private Optional<Call> call(
      Part check, String label, Part target, CallOptions defaults, String pointer) {
    CallOptions options = flags.over(target.options().over(check.options().over(defaults)));
    String subject = Call.subject((String) check.get("name"), label);
    try {
      return Optional.of(
          Call.of(subject, (String) target.get("url"), (String) check.get("path"), options));
    } catch (IllegalArgumentException e) {
      mistake(pointer + "/url", RequestReader.reason(e));
      return Optional.empty();
    }
  }

  private Optional<Schema> schema(Object data, String pointer) {
    SchemaLoader loader = Schemas.loader().with(sluice.limits());
    try {
      if (data instanceof String || data instanceof Map) {
        Schema schema =
            data instanceof String name
                ? loader.load(file.resolveSibling(name))
                : loader.fromData(Values.asMap(data));
        sluice.compile(schema);
        return Optional.of(schema);
      }
      mistake(pointer, "must be a schema, or the path of a file with one");
    } catch (InvalidPathException e) {
      mistake(pointer, "is no valid path");
    } catch (SchemaException e) {
      for (Mistake mistake : e.mistakes()) {
        if (mistake.file() == null) {
          mistake(pointer + mistake.path(), mistake.message());
        } else if (mistake.line() == 0) {
          mistake(pointer, mistake.toString());
        } else {
          mistakes.add(mistake);
        }
      }
    }
    return Optional.empty();
  }

  /** Keeps the first mistake at a place, since any other follows from it. */
  private void mistake(String pointer, String message) {
    boolean known =
        mistakes.stream()
            .anyMatch(
                other -> file.toString().equals(other.file()) && other.path().equals(pointer));
    if (!known) {
      mistakes.add(new Mistake(file.toString(), document.line(pointer), pointer, message));
    }
  }

  private static Document open(Path file, Limits limits) {
    try (InputStream in = Files.newInputStream(file)) {
      return Documents.readLocated(TextDecoder.read(in, limits, guess -> {}), limits);
    } catch (IOException e) {
      throw CommandException.cannot("read the suite " + file, e);
    } catch (MalformedException e) {
      throw new CommandException(file + ":" + e.line() + ": " + e.getMessage());
    } catch (LimitException e) {
      throw new CommandException("the suite " + file + " " + e.getMessage());
    }
  }
}
