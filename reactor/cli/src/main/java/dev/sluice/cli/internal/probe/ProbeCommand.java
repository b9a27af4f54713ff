package dev.sluice.cli.internal.probe;

import static java.util.Objects.requireNonNull;

import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.cli.internal.common.ContextOptions;
import dev.sluice.cli.internal.common.EngineOptions;
import dev.sluice.cli.internal.common.LoaderOptions;
import dev.sluice.cli.internal.common.SchemaOptions;
import dev.sluice.cli.internal.common.Terminal;
import dev.sluice.reactor.Sluice;
import dev.sluice.servicetests.internal.Call;
import dev.sluice.servicetests.internal.CallOptions;
import dev.sluice.servicetests.internal.Mask;
import dev.sluice.servicetests.internal.Probe;
import dev.sluice.servicetests.internal.ProbeResult;
import dev.sluice.servicetests.internal.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.UnmatchedArgumentException;
import reactor.core.publisher.Flux;

/** The subcommand {@code probe}, a monitoring plugin. */
@Command(
    name = "probe",
    customSynopsis = {
      "sluice probe [OPTIONS] --schema FILE URL...",
      "   or: sluice probe [OPTIONS] --suite FILE"
    },
    description = {
      "Calls live services and checks their responses against a schema.",
      "One status line with the times goes to standard output. VERBOSE=1 and DEBUG=http:* log to"
          + " standard error. A URL or request option can hold a secret as <<<env://NAME>>>, with"
          + " --allow-env NAME."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Every response is right and in time.",
      "1:A response is slow.",
      "2:A service failed.",
      "3:The command, suite or schema is wrong, or a source of the schema is down."
    })
public final class ProbeCommand implements Callable<Integer> {
  /**
   * The exit code if the command itself fails. To a monitoring system, 2 would mean that the
   * service is down.
   */
  public static final int NO_VERDICT = ProbeStatus.UNKNOWN.exitCode();

  @Parameters(paramLabel = "URL", description = "The services to call.")
  private List<String> urls = new ArrayList<>();

  @ArgGroup(exclusive = false)
  private @Nullable SchemaOptions schemaOptions;

  @Option(names = "--suite", paramLabel = "FILE", description = "Many checks, in JSON or YAML.")
  private @Nullable Path suite;

  @Mixin private RequestFlags requestFlags = new RequestFlags();

  @Option(names = "--junit-xml", paramLabel = "FILE", description = "Also writes a JUnit report.")
  private @Nullable Path junitXml;

  @Option(
      names = "--concurrency",
      paramLabel = "N",
      description = "How many calls run at once. Default: 32.")
  private int concurrency = 32;

  @Mixin private LoaderOptions loaderOptions = new LoaderOptions();
  @Mixin private ContextOptions contextOptions = new ContextOptions();
  @Mixin private EngineOptions engineOptions = new EngineOptions();

  private final Terminal terminal;

  public ProbeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    try {
      return run();
    } catch (SchemaException e) {
      List<SchemaException.Mistake> mistakes = e.mistakes();
      mistakes.stream().skip(1).forEach(mistake -> log(mistake.toString()));
      return unknown(
          mistakes.get(0)
              + (mistakes.size() > 1 ? "; and " + (mistakes.size() - 1) + " more" : ""));
    } catch (RuntimeException | OutOfMemoryError e) {
      Optional<String> explained = CommandException.explain(e);
      if (explained.isEmpty()) {
        e.printStackTrace(terminal.err());
      }
      return unknown(explained.orElse("this is a bug in Sluice; please report it"));
    }
  }

  /** Reports what picocli could not parse, less the arguments it quotes, which may be secret. */
  public int misused(ParameterException e) {
    String message = String.valueOf(e.getMessage()).replaceFirst("(?s) but found .*", "");
    if (e instanceof UnmatchedArgumentException unmatched) {
      message =
          unmatched.isUnknownOption()
              ? "Unknown option "
                  + unmatched.getUnmatched().get(0).replaceFirst("(?s)^(--[\\w-]*|-.).*", "$1")
              : "Too many arguments";
      unmatched.printSuggestions(terminal.err());
    }
    return unknown(Mask.of(CallOptions.NONE).text(message) + "; see 'sluice probe --help'");
  }

  private int run() {
    if (concurrency < 1) {
      throw new CommandException("--concurrency must be at least 1");
    }
    // Empty the report first: that detects a wrong path early, and no stale report can be mistaken
    // for this run's.
    writeReport("");
    Trace trace = Trace.fromEnvironment(this::log, this::log);
    // flatMapSequential is avoided because one slow call would keep the finished calls after it
    // from freeing their slots.
    List<ProbeResult> outcomes =
        requireNonNull(
            Flux.fromIterable(probes())
                .index()
                .flatMap(
                    numbered ->
                        numbered
                            .getT2()
                            .run(trace)
                            .map(outcome -> Map.entry(numbered.getT1(), outcome)),
                    concurrency)
                .sort(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .collectList()
                .block());
    var line = new StatusLine(outcomes);
    writeReport(JunitXml.of(outcomes));
    print(line.text());
    line.overflow().forEach(this::log);
    return ProbeStatus.of(outcomes).exitCode();
  }

  private List<Probe> probes() {
    Sluice sluice = engineOptions.build();
    Map<String, ?> context = contextOptions.read(sluice.limits(), this::log);
    var reader =
        new RequestReader(
            sluice,
            Path.of(""),
            (pointer, message) -> {
              throw new CommandException(
                  (pointer.equals("/url") ? "URL" : RequestFlags.flagAt(pointer)) + ": " + message);
            });
    CallOptions flags =
        reader.read(requestFlags.data(), SuiteFormat.REQUEST, "").orElseThrow().options();
    if (suite != null && schemaOptions == null && urls.isEmpty()) {
      return Suite.read(suite, sluice, context, flags);
    }
    if (suite != null || schemaOptions == null || urls.isEmpty()) {
      throw new CommandException("give either --schema FILE and at least one URL, or --suite FILE");
    }
    Schema schema = schemaOptions.load(loaderOptions, sluice.limits());
    List<Probe> probes = new ArrayList<>();
    for (String url : urls) {
      RequestReader.Part target =
          reader.read(Map.of("url", url), SuiteFormat.TARGET, "").orElseThrow();
      try {
        Call call = Call.of("", (String) target.get("url"), "", flags.over(target.options()));
        probes.add(new Probe(call, schema, sluice, context));
      } catch (IllegalArgumentException e) {
        throw new CommandException("URL " + (probes.size() + 1) + ": " + RequestReader.reason(e));
      }
    }
    return probes;
  }

  private void writeReport(String xml) {
    if (junitXml == null) {
      return;
    }
    try {
      if (Files.isRegularFile(junitXml) && !JunitXml.mayReplace(junitXml)) {
        throw new CommandException(
            "--junit-xml would overwrite "
                + junitXml
                + ", which is no JUnit report; name another file");
      }
      Files.writeString(junitXml, xml);
    } catch (IOException e) {
      throw CommandException.cannot("write " + junitXml, e);
    }
  }

  private int unknown(String message) {
    try {
      print(StatusLine.of(ProbeStatus.UNKNOWN, message));
    } catch (CommandException unwritten) {
      log("sluice: " + unwritten.getMessage());
    }
    return NO_VERDICT;
  }

  private void print(String line) {
    terminal.print(line + System.lineSeparator());
  }

  private void log(String line) {
    terminal.err().println(line);
    terminal.err().flush();
  }
}
