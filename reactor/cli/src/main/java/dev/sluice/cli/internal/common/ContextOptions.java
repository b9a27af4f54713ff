package dev.sluice.cli.internal.common;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin that fills the map for {@code context} references. */
public final class ContextOptions {
  @Option(
      names = "--context",
      paramLabel = "KEY=VALUE|FILE",
      description = "A value for context references, or a file of them. Can be repeated.")
  private List<String> arguments = new ArrayList<>();

  /** Returns the context. Of two values for a key, the later one counts. */
  public Map<String, ?> read(Limits limits, Consumer<String> notices) {
    Map<String, @Nullable Object> context = new LinkedHashMap<>();
    for (String argument : arguments) {
      int equals = argument.indexOf('=');
      if (equals > 0) {
        context.put(argument.substring(0, equals), argument.substring(equals + 1));
      } else if (readFile(argument, limits, notices) instanceof Map<?, ?> values) {
        values.forEach((key, value) -> context.put(String.valueOf(key), value));
      } else {
        throw new CommandException("the context file " + argument + " must hold an object");
      }
    }
    return context;
  }

  private static @Nullable Object readFile(String name, Limits limits, Consumer<String> notices) {
    try (InputStream in = Files.newInputStream(Path.of(name))) {
      String text = TextDecoder.read(in, limits, notice -> notices.accept(name + " " + notice));
      return Documents.readAuto(text, limits);
    } catch (IOException e) {
      throw CommandException.cannot("read the context file " + name, e);
    } catch (MalformedException | LimitException | InvalidPathException e) {
      throw new CommandException("the context file " + name + ": " + e.getMessage());
    }
  }
}
