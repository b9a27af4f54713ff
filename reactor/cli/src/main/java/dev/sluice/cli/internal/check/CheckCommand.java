package dev.sluice.cli.internal.check;

import dev.sluice.Limits;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.check.input.InputOptions;
import dev.sluice.cli.internal.check.input.InputReader;
import dev.sluice.cli.internal.check.output.CommandOutput;
import dev.sluice.cli.internal.check.output.Output;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.cli.internal.common.ContextOptions;
import dev.sluice.cli.internal.common.EngineOptions;
import dev.sluice.cli.internal.common.ExitCode;
import dev.sluice.cli.internal.common.LoaderOptions;
import dev.sluice.cli.internal.common.SchemaOptions;
import dev.sluice.cli.internal.common.Terminal;
import dev.sluice.internal.data.Pointers;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.internal.waiting.ValidatorAccess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommand {@code check}. */
@Command(
    name = "check",
    description = {
      "Checks records against a schema.",
      "Valid records go to standard output, cleaned, one JSON value a line. Violations and a"
          + " summary go to standard error."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Every record is valid, or --max-rejects allows those that are not.",
      "1:A record was rejected, a header lacks a column, or there are fewer than --min-records.",
      "2:The command or the schema is wrong, or something could not be read or checked."
    })
public final class CheckCommand implements Callable<Integer> {
  enum ReportFormat {
    TEXT,
    JSON
  }

  @Parameters(
      paramLabel = "INPUT",
      description = "Files, also gzipped. None, or -, means standard input.")
  private List<String> files = new ArrayList<>();

  @Mixin private SchemaOptions schemaOptions = new SchemaOptions();
  @Mixin private LoaderOptions loaderOptions = new LoaderOptions();
  @Mixin private InputOptions inputOptions = new InputOptions();

  @Option(
      names = "--output",
      paramLabel = "json|input|csv",
      description = "Writes valid records cleaned as JSON, as they came, or cleaned as CSV.")
  private Output.Form outputForm = Output.Form.JSON;

  @Option(
      names = "--unique",
      paramLabel = "KEY[,KEY]",
      description =
          "Rejects a record whose cleaned values of these keys came together before. Repeat it for keys that are each unique.")
  private List<String> uniqueKeys = new ArrayList<>();

  @Option(
      names = "--lookup",
      paramLabel = "NAME=FILE#COLUMN",
      description = "Answers foundIn and absentFrom of this name from a column of a file.")
  private List<String> lookupArguments = new ArrayList<>();

  @Mixin private Thresholds thresholds = new Thresholds();

  @Option(
      names = "--rejects",
      paramLabel = "FILE",
      description = "Keeps each rejected record as it came, with its violations.")
  private @Nullable Path rejectsPath;

  @Option(names = "--report", paramLabel = "text|json", description = "The form of the report.")
  private ReportFormat reportFormat = ReportFormat.TEXT;

  @Option(
      names = {"-q", "--quiet"},
      description = "Leaves the single violations out of the report.")
  private boolean quiet;

  @Option(
      names = "--progress",
      negatable = true,
      description = "Shows a running count. Default: on a terminal.")
  private @Nullable Boolean progress;

  @Mixin private ContextOptions contextOptions = new ContextOptions();
  @Mixin private EngineOptions engineOptions = new EngineOptions();

  private final Terminal terminal;
  private boolean lacksColumn;

  public CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    var tally = new Tally();
    Report report = report();
    try {
      check(report, tally);
      boolean hasPassed = thresholds.areMetBy(tally, report::notice) && !lacksColumn;
      report.end(tally, null);
      return hasPassed ? ExitCode.OK : ExitCode.REJECTED;
    } catch (RuntimeException | OutOfMemoryError e) {
      Throwable failure = besidesClosedPipe(e).findFirst().orElse(null);
      if (failure == null) {
        report.abandon(tally);
        return thresholds.toleratesRejects(tally, notice -> {}) ? ExitCode.OK : ExitCode.REJECTED;
      }
      report.end(
          tally,
          CommandException.explain(failure).orElseThrow(() -> new IllegalStateException(failure)));
      return ExitCode.FAILED;
    }
  }

  /**
   * Returns the real failures. A closed output pipe is not a failure, but may have suppressed one.
   */
  private static Stream<Throwable> besidesClosedPipe(Throwable e) {
    return e instanceof CommandOutput.ClosedPipeException
        ? Stream.of(e.getSuppressed())
            .flatMap(CheckCommand::besidesClosedPipe)
            .filter(CommandException.class::isInstance)
        : Stream.of(e);
  }

  private void check(Report report, Tally tally) {
    Limits limits = engineOptions.limits();
    Schema schema = schemaOptions.load(loaderOptions, limits, report::notice);
    List<FileLookup> lookups =
        FileLookup.readAll(lookupArguments, schema, engineOptions, report::notice);
    Consumer<Sluice.Builder> withLookups =
        builder -> lookups.forEach(lookup -> lookup.addTo(builder));
    Validator validator = engineOptions.build(withLookups).compile(schema);
    Map<String, ?> context = contextOptions.read(limits, report::notice);
    SchemaKeys keys = SchemaKeys.of(schema);
    var reader = new InputReader(inputOptions, limits, keys.ofInput(), terminal.in());
    var unique = new UniqueRecords(uniqueKeys, ValidatorAccess.of(validator));
    List<Input> inputs = Input.all(files);
    try (var outcomes =
            new Outcomes(
                Output.of(outputForm, terminal.out(), keys.ofResult()),
                rejectsPath == null
                    ? null
                    : RejectsFile.create(rejectsPath, filesInUse(inputs, lookups)),
                unique,
                quiet,
                report,
                tally);
        var workers =
            new Workers(
                validator,
                context,
                outcomes,
                limits,
                !lookups.isEmpty()
                    && !engineOptions.allowsSources()
                    && !schema.toJson().contains("checkServer"))) {
      for (Input input : inputs) {
        var run = new CheckRun(input, workers, outcomes, inputOptions.records());
        long before = tally.records();
        try (run) {
          reader.read(input, run);
        }
        if (tally.records() == before) {
          run.notice("there are no records");
          List<String> missing =
              run.columns().isEmpty()
                  ? List.of()
                  : missingColumns(
                      run.columns(),
                      engineOptions
                          .build(withLookups.andThen(builder -> builder.failFast(false)))
                          .compile(schema),
                      context);
          missing.forEach(key -> run.notice(Advice.onMissingColumn(key, run.columns())));
          lacksColumn |= !missing.isEmpty();
        }
      }
    }
    if (tally.valid() > 0 && !unique.neverGiven().isEmpty()) {
      throw new CommandException(
          "--unique: no valid record has the key " + String.join(" or ", unique.neverGiven()));
    }
  }

  /**
   * Returns the required keys that have no column. A key counts only if both a full row and an
   * empty row lack it, which excludes conditional requirements.
   */
  private static List<String> missingColumns(
      List<String> columns, Validator validator, Map<String, ?> context) {
    Function<Map<String, String>, List<String>> lacking =
        row ->
            validator
                .apply(row, context)
                .flatMapIterable(Result::violations)
                .onErrorComplete()
                .filter(each -> each.code().equals("required"))
                .map(each -> Pointers.steps(each.path()))
                .filter(path -> path.size() == 1)
                .map(path -> path.get(0))
                .toStream()
                .toList();
    List<String> withCells =
        lacking.apply(columns.stream().collect(Collectors.toMap(name -> name, name -> "1")));
    return lacking.apply(Map.of()).stream()
        .filter(key -> withCells.contains(key) && !columns.contains(key))
        .toList();
  }

  private List<Path> filesInUse(List<Input> inputs, List<FileLookup> lookups) {
    List<Path> paths = new ArrayList<>(List.of(schemaOptions.file(), Path.of("/dev/stdout")));
    inputs.forEach(input -> paths.add(input.location()));
    lookups.forEach(lookup -> paths.add(lookup.file().location()));
    return paths;
  }

  private Report report() {
    return switch (reportFormat) {
      case JSON -> new JsonReport(terminal.err());
      case TEXT ->
          new TextReport(
              terminal.err(),
              progress == null ? terminal.showsProgress() : progress,
              inputOptions.records());
    };
  }
}
