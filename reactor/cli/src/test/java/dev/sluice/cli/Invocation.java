package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.cli.internal.common.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** What the command did, when it was run in this JVM. */
record Invocation(int exitCode, String out, String err) {
  /** Runs the command with empty standard input. Arguments can be paths. */
  static Invocation of(Object... arguments) {
    return withInput(new byte[0], arguments);
  }

  static Invocation withInput(String input, Object... arguments) {
    return withInput(input.getBytes(UTF_8), arguments);
  }

  static Invocation withInput(byte[] input, Object... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new StringWriter();
    int exitCode =
        Main.run(
            new Terminal(new ByteArrayInputStream(input), out, new PrintWriter(err), false),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Invocation(exitCode, out.toString(UTF_8), err.toString());
  }

  List<String> outLines() {
    return out.lines().toList();
  }

  List<String> errLines() {
    return err.lines().toList();
  }
}
