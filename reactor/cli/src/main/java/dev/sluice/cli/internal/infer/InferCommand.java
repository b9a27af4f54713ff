package dev.sluice.cli.internal.infer;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.Schemas;
import dev.sluice.cli.internal.check.Advice;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.check.input.InputFormat;
import dev.sluice.cli.internal.check.input.InputListener;
import dev.sluice.cli.internal.check.input.InputOptions;
import dev.sluice.cli.internal.check.input.InputReader;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.cli.internal.common.ExitCode;
import dev.sluice.cli.internal.common.LimitOptions;
import dev.sluice.cli.internal.common.Terminal;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import dev.sluice.reactor.records.CsvOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The subcommand {@code infer}. */
@Command(
    name = "infer",
    description = {
      "Prints a first schema that the records of a sample pass.",
      "It knows types and optional keys. Bounds and rules are yours to add."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:The schema was printed.",
      "1:It was printed, but some records could not be read.",
      "2:The command is wrong, or there is no record to learn from."
    })
public final class InferCommand implements Callable<Integer> {
  private static final int MAX_TOLD = 10;

  @Parameters(
      paramLabel = "INPUT",
      description = "Files, also gzipped. None, or -, means standard input.")
  private List<String> files = new ArrayList<>();

  @Mixin private InputOptions inputOptions = new InputOptions();
  @Mixin private LimitOptions limitOptions = new LimitOptions();

  private final Terminal terminal;
  private final Shape shape = Shape.ofRecords();
  private long read;
  private long broken;

  public InferCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Limits limits = limitOptions.limits();
    var reader = new InputReader(inputOptions, limits, List.of(), terminal.in());
    for (Input input : Input.all(files)) {
      reader.read(input, new Sample(input, limits));
    }
    if (read == 0) {
      throw new CommandException("there is no record to learn from");
    }
    terminal.print(Schemas.parse(Json.write(shape.schema(false))).toYaml());
    return broken == 0 ? ExitCode.OK : ExitCode.REJECTED;
  }

  private final class Sample implements InputListener {
    private final Input input;
    private final Limits limits;
    private boolean hasOnlyTexts;

    Sample(Input input, Limits limits) {
      this.input = input;
      this.limits = limits;
    }

    @Override
    public void begin(InputFormat format, boolean isMarked) {
      hasOnlyTexts = format.hasOnlyTexts();
    }

    @Override
    public void header(CsvOptions.Header header) {
      header.keys().forEach(shape::expect);
    }

    @Override
    public void entry(Entry entry) {
      try {
        Object content = entry.carrier().content();
        shape.add(
            content instanceof byte[] json ? JsonReader.parse(json, limits) : entry.value(),
            hasOnlyTexts);
        read++;
      } catch (MalformedException | LimitException e) {
        if (broken++ < MAX_TOLD) {
          notice(
              "the record in line "
                  + entry.line()
                  + " is left out: "
                  + (e instanceof MalformedException malformed
                      ? malformed.reason()
                      : e.getMessage()));
        }
      }
    }

    @Override
    public void notice(String notice) {
      terminal
          .err()
          .println(
              Texts.escapeControls(
                  "notice: " + input.name() + ": " + notice + Advice.onNotice(notice)));
    }
  }
}
