package dev.sluice.cli.internal.check.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.sluice.Result;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.internal.report.ValidResult;
import dev.sluice.reactor.records.CsvOptions;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes the cleaned records as CSV. The last record may bring a new column, so the rows wait in a
 * temporary file until the header is known.
 */
final class CsvOutput implements Output {
  private static final int MAX_COLUMNS = 16_384;

  private final CommandOutput out;
  private final List<String> declared;
  private final Set<String> ofHeaders = new LinkedHashSet<>();

  /**
   * The input columns that had a value in a valid row. If no result has such a key, the schema
   * removed or renamed it.
   */
  private final Set<Object> given = new HashSet<>();

  /** The keys of the results, with their column index in the temporary file. */
  private final Map<String, Integer> places = new LinkedHashMap<>();

  private final FileChannel file;
  private final DataOutputStream waiting;
  private long rows;

  CsvOutput(CommandOutput out, List<String> declared) {
    this.out = out;
    this.declared = declared;
    try {
      file =
          FileChannel.open(Files.createTempFile("sluice-", ".rows"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
    waiting =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), Input.CHUNK));
  }

  @Override
  public void header(Input input, CsvOptions.Header header) {
    ofHeaders.addAll(header.keys());
  }

  @Override
  public Runnable prepare(Entry entry, Result result) {
    Object value = ValidResult.spelled(result);
    Map<String, String> cells = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> object) {
      object.forEach((key, member) -> cells.put(key.toString(), CsvCells.of(member)));
    } else {
      cells.put("value", CsvCells.of(value));
    }
    return () -> {
      if (entry.value() instanceof Map<?, ?> row) {
        row.keySet().stream().filter(ofHeaders::contains).forEach(given::add);
      }
      keep(cells);
    };
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    List<String> columns =
        Stream.of(ofHeaders, declared, places.keySet())
            .flatMap(Collection::stream)
            .distinct()
            .filter(key -> places.containsKey(key) || !given.contains(key))
            .toList();
    try (file) {
      waiting.flush();
      var kept =
          new DataInputStream(
              new BufferedInputStream(Channels.newInputStream(file.position(0)), Input.CHUNK));
      if (!columns.isEmpty()) {
        out.write(CsvCells.row(columns.stream().map(CsvCells::of).toList()));
      }
      for (long row = 0; row < rows; row++) {
        Map<Integer, String> cells = nextRow(kept);
        out.write(
            CsvCells.row(
                columns.stream()
                    .map(key -> cells.getOrDefault(places.getOrDefault(key, -1), ""))
                    .toList()));
      }
      out.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void keep(Map<String, String> cells) {
    if (places.size() + cells.keySet().stream().filter(key -> !places.containsKey(key)).count()
        > MAX_COLUMNS) {
      throw new CommandException(
          "--output csv: the records have more than " + MAX_COLUMNS + " different keys");
    }
    try {
      waiting.writeInt(cells.size());
      for (Map.Entry<String, String> cell : cells.entrySet()) {
        byte[] text = cell.getValue().getBytes(UTF_8);
        waiting.writeInt(places.computeIfAbsent(cell.getKey(), unused -> places.size()));
        waiting.writeInt(text.length);
        waiting.write(text);
      }
      rows++;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static Map<Integer, String> nextRow(DataInputStream kept) throws IOException {
    Map<Integer, String> cells = new HashMap<>();
    for (int left = kept.readInt(); left > 0; left--) {
      cells.put(kept.readInt(), new String(kept.readNBytes(kept.readInt()), UTF_8));
    }
    return cells;
  }

  private static CommandException failure(IOException cause) {
    return CommandException.cannot("keep the rows in a temporary file", cause);
  }
}
