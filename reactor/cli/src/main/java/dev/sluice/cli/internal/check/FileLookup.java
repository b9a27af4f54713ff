package dev.sluice.cli.internal.check;

import static java.util.Objects.requireNonNull;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.check.input.InputListener;
import dev.sluice.cli.internal.check.input.InputOptions;
import dev.sluice.cli.internal.check.input.InputReader;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.cli.internal.common.EngineOptions;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.reactor.KeyComparison;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.SourcePolicy;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.records.CsvOptions;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** The values of one column of a file, which answer a lookup. The file is read once. */
final class FileLookup implements InputListener {
  private static final Pattern ARGUMENT = Pattern.compile("([^=]+)=([^#]+)(?:#(.+))?");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d{1,99}(\\.\\d{1,99})?([eE][-+]?\\d\\d?)?");
  private static final Pattern UUID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final String name;
  private final Input file;
  private final @Nullable String column;
  private final Limits limits;
  private final Consumer<String> notices;
  private final List<Validator> readings;
  private final boolean hasUntyped;
  private final Set<ValueKey> keys = new HashSet<>();
  private List<String> path = List.of();
  private long records;
  private long unread;
  private long firstUnread;
  private boolean hasColumn;

  private FileLookup(
      String argument, Schema schema, EngineOptions engine, Consumer<String> notices) {
    Matcher parts = ARGUMENT.matcher(argument);
    if (!parts.matches() || parts.group(2).equals("-")) {
      throw new CommandException(
          "--lookup takes a name, a file and a column, as in shops=shops.csv#Shop");
    }
    this.name = parts.group(1);
    this.file = Input.all(List.of(parts.group(2))).get(0);
    this.column = parts.group(3);
    this.limits = engine.limits();
    this.notices = notices;
    var fields = new FieldReadings(name, schema);
    this.readings = fields.schemas().stream().map(engine.build()::compile).toList();
    this.hasUntyped = fields.hasUntyped();
    if (column != null) {
      path = column.startsWith("/") ? Pointers.steps(column) : List.of(column);
    }
  }

  static List<FileLookup> readAll(
      List<String> arguments, Schema schema, EngineOptions engine, Consumer<String> notices) {
    List<FileLookup> all =
        arguments.stream().map(each -> new FileLookup(each, schema, engine, notices)).toList();
    if (all.stream().map(each -> each.name).distinct().count() < all.size()) {
      throw new CommandException("--lookup has a name twice");
    }
    all.forEach(FileLookup::read);
    return all;
  }

  Input file() {
    return file;
  }

  void addTo(Sluice.Builder builder) {
    builder
        .policy(
            name,
            SourcePolicy.defaults()
                .compareKeys(KeyComparison.EXACT)
                .maxConcurrency(Integer.MAX_VALUE))
        .lookup(name, asked -> Flux.fromIterable(asked).filter(this::has));
  }

  private boolean has(Object key) {
    if (!Values.isScalar(key) && (readings.isEmpty() || Values.isContainer(key))) {
      throw new CommandException(
          "--lookup "
              + name
              + " cannot compare this value; put foundIn or absentFrom on a field with a type of its own");
    }
    return keys.contains(new ValueKey(key))
        || (hasUntyped
            && key instanceof String text
            && keys.contains(new ValueKey(canonical(text))));
  }

  private void read() {
    new InputReader(
            InputOptions.ofRecords(),
            limits,
            path.size() == 1 ? path : List.of(),
            InputStream.nullInputStream())
        .read(file, this);
    if (records > 0 && !hasColumn) {
      throw wrong("no record has a value for " + column);
    } else if (unread > 0) {
      notice(
          unread
              + " of its values do not fit the field that asks for "
              + name
              + ", and match nothing; the first is in line "
              + firstUnread);
    } else if (records == 0) {
      notice("there are no records, so the lookup " + name + " knows nothing");
    }
  }

  @Override
  public void header(CsvOptions.Header header) {
    if (column == null && header.keys().size() == 1) {
      path = header.keys();
    } else if (path.size() != 1 || !header.keys().contains(path.get(0))) {
      throw wrong(
          column == null
              ? "name one of its columns after #: " + String.join(", ", header.keys())
              : Advice.onMissingColumn(column, header.keys()));
    }
    hasColumn = true;
  }

  @Override
  public void entry(Entry entry) {
    records++;
    Object cell = Nothing.descendant(Nothing.wrap(content(entry)), path);
    if (Values.isContainer(cell)) {
      throw wrong(
          "line "
              + entry.line()
              + " has a list or an object, and not one value; name a key after #");
    } else if (!(cell instanceof Nothing)) {
      hasColumn = true;
      add(cell, entry.line());
    }
  }

  @Override
  public void notice(String notice) {
    notices.accept(file.name() + ": " + notice);
  }

  /**
   * Parses a record. A malformed record ends the run, since its key would wrongly pass {@code
   * absentFrom}.
   */
  private @Nullable Object content(Entry entry) {
    try {
      return entry.carrier().content() instanceof byte[] json
          ? JsonReader.parse(json, limits)
          : entry.value();
    } catch (MalformedException | LimitException broken) {
      throw wrong(
          "line "
              + entry.line()
              + " cannot be read: "
              + (broken instanceof MalformedException malformed
                  ? malformed.reason()
                  : broken.getMessage()));
    }
  }

  private void add(Object cell, long line) {
    Carrier content = () -> new Carrier.Tree(cell);
    List<Object> values =
        readings.stream()
            .map(each -> requireNonNull(each.apply(content).block()).value())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (values.size() > 1
        && values.stream()
            .map(ValueKey::new)
            .distinct()
            .map(
                key ->
                    key.value() instanceof Number
                        ? Number.class
                        : requireNonNull(key.value()).getClass())
            .collect(Collectors.groupingBy(kind -> kind, Collectors.counting()))
            .values()
            .stream()
            .anyMatch(count -> count > 1)) {
      throw wrong(
          "two fields read line " + line + " in different ways; give each a lookup of its own");
    }
    values.forEach(value -> keys.add(new ValueKey(value)));
    if (hasUntyped) {
      String text = Values.text(Views.plain(cell));
      keys.add(new ValueKey(canonical(text)));
      keys.add(
          new ValueKey(
              NUMBER.matcher(text).matches()
                  ? new BigDecimal(text)
                  : text.matches("(?i)true|false") ? Boolean.valueOf(text) : text));
    } else if (values.isEmpty() && unread++ == 0) {
      firstUnread = line;
    }
  }

  private static String canonical(String text) {
    return UUID.matcher(text).matches() ? text.toLowerCase(Locale.ROOT) : text;
  }

  private CommandException wrong(String reason) {
    return new CommandException("--lookup " + name + ": " + file.name() + ": " + reason);
  }
}
