package dev.sluice.internal.format;

import dev.sluice.internal.data.MalformedException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;

/** Says in our own words why the YAML parser stopped: its messages quote the input. */
final class YamlErrors {
  private static final List<Map.Entry<String, String>> REASONS =
      List.of(
          Map.entry("(TAB)", "indent with spaces, not with tabs"),
          Map.entry("cannot start any token", "a text that starts with this sign needs quotes"),
          Map.entry("mapping values", "check the indentation, or quote a text that has a colon"),
          Map.entry("escape", "this is not a valid escape; single quotes keep a backslash"),
          Map.entry("quoted scalar", "a quote is not closed"),
          Map.entry("expected ':'", "expected a colon after the key"),
          Map.entry("flow mapping", "expected a comma or a closing brace"),
          Map.entry("flow sequence", "expected a comma or a closing bracket"),
          Map.entry("<block end>", "this does not line up with the entries above it"),
          Map.entry("sequence entries", "a list cannot start here"),
          Map.entry("an alias", "a text that starts with * needs quotes"),
          Map.entry("an anchor", "a text that starts with & needs quotes"),
          Map.entry("block scalar", "a text that starts with > or | needs quotes"),
          Map.entry("node content", "expected a value"),
          Map.entry("<document start>", "more follows after the value"));

  private static final String UNKNOWN = "this cannot stand here";

  private YamlErrors() {}

  static MalformedException translate(RuntimeException e, String text, Optional<Mark> last) {
    if (e instanceof ReaderException unprintable) {
      int offset = Math.max(0, text.indexOf(unprintable.getCodePoint()));
      return MalformedException.at("YAML", "a control character must be escaped", text, offset);
    }
    if (!(e instanceof MarkedYamlEngineException marked)) {
      return at(last, UNKNOWN);
    }
    String message = marked.getContext() + " " + marked.getProblem();
    return at(
        marked.getProblemMark(),
        REASONS.stream()
            .filter(known -> message.contains(known.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(UNKNOWN));
  }

  static MalformedException at(Optional<Mark> mark, String reason) {
    return new MalformedException(
        "YAML",
        reason,
        mark.map(Mark::getLine).orElse(0) + 1L,
        mark.map(Mark::getColumn).orElse(0) + 1L);
  }
}
