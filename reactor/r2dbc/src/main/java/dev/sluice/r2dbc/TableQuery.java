package dev.sluice.r2dbc;

import static dev.sluice.r2dbc.Database.quoted;
import static java.util.Objects.requireNonNull;

import dev.sluice.r2dbc.Database.Column;
import dev.sluice.r2dbc.Database.Table;
import dev.sluice.r2dbc.TableLookup.Source;
import io.r2dbc.spi.R2dbcBadGrammarException;
import io.r2dbc.spi.R2dbcPermissionDeniedException;
import io.r2dbc.spi.Readable;
import java.nio.charset.Charset;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The query of a lookup. It returns the positions of the matching keys, so that stored values need
 * not be compared with the keys again in Java.
 */
record TableQuery(
    Database database, String sql, KeyKind kind, Charset encoding, List<String> loaded) {
  private static final String KEYS =
      "unnest(cast($1 as varchar array)) with ordinality as sluice_keys (sluice_key, sluice_position)";

  /** The columns of a row, and the key that has found it. */
  static final class Match extends AbstractMap<String, @Nullable Object> {
    private final Object key;
    private final Map<String, @Nullable Object> columns = new LinkedHashMap<>();

    private Match(Object key) {
      this.key = key;
    }

    Object key() {
      return key;
    }

    @Override
    public Set<Map.Entry<String, @Nullable Object>> entrySet() {
      return columns.entrySet();
    }
  }

  /** A class of its own, because an outage's message shows only the exception's class name. */
  private static final class SeveralRowsException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    SeveralRowsException() {
      super("Several rows have one key, but the column of a loader must be unique");
    }
  }

  static Mono<TableQuery> prepare(Database database, Source source) {
    return database
        .table(source.table())
        .switchIfEmpty(
            Mono.error(
                () -> new IllegalArgumentException("there is no table " + quoted(source.table()))))
        .map(table -> of(database, table, source))
        .delayUntil(
            query ->
                query
                    .ask(List.of(), List.of())
                    .onErrorMap(
                        error ->
                            error instanceof R2dbcBadGrammarException
                                || error instanceof R2dbcPermissionDeniedException,
                        error ->
                            new IllegalArgumentException(
                                "the database refuses the query on "
                                    + quoted(source.table())
                                    + ": "
                                    + error.getMessage(),
                                error)));
  }

  private static TableQuery of(Database database, Table table, Source source) {
    Column column = column(table, source.column());
    KeyKind kind = column.kind();
    if (kind == null) {
      throw new IllegalArgumentException(
          "the column "
              + quoted(column.name())
              + " is of the type "
              + column.type()
              + ", and not one of numbers, texts or UUIDs");
    }
    String key = table.sql() + "." + quoted(column.name());
    // The line break ends any trailing SQL comment in the condition.
    String matches =
        key
            + " = "
            + column.cast().apply("sluice_key")
            + (source.condition() == null ? "" : " and (" + source.condition() + "\n)");
    String columns =
        source.columns().stream()
            .map(name -> ", " + table.sql() + "." + quoted(column(table, name).name()))
            .collect(Collectors.joining());
    // The outer join makes H2 drive the join from the keys, and not from the table.
    String sql =
        columns.isEmpty()
            ? "select sluice_position from "
                + KEYS
                + " where exists (select 1 from "
                + table.sql()
                + " where "
                + matches
                + ")"
            : "select sluice_position"
                + columns
                + " from "
                + KEYS
                + " left join "
                + table.sql()
                + " on "
                + matches
                + " where "
                + key
                + " is not null";
    return new TableQuery(database, sql, kind, column.encoding(), source.columns());
  }

  private static Column column(Table table, String name) {
    return Stream.of(name, name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
        .flatMap(
            spelling -> table.columns().stream().filter(column -> column.name().equals(spelling)))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the table "
                        + table.sql()
                        + " has no column "
                        + quoted(name)
                        + ", only "
                        + table.columns().stream().map(Column::name).toList()));
  }

  Flux<Match> run(Set<Object> keys) {
    List<Object> possible = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (Object key : keys) {
      String text = kind.spell(key, encoding);
      if (text != null) {
        possible.add(key);
        texts.add(text);
      }
    }
    // Fail if a key matches several rows: picking one could hide another row that has the value.
    Set<Object> answered = Collections.newSetFromMap(new IdentityHashMap<>());
    return possible.isEmpty()
        ? Flux.empty()
        : ask(possible, texts)
            .doOnNext(
                match -> {
                  if (!answered.add(match.key)) {
                    throw new SeveralRowsException();
                  }
                });
  }

  private Flux<Match> ask(List<Object> keys, List<String> texts) {
    return database.query(
        sql, List.<Object>of((Object) texts.toArray(String[]::new)), row -> match(row, keys));
  }

  private Match match(Readable row, List<Object> keys) {
    var match = new Match(keys.get(((Number) requireNonNull(row.get(0))).intValue() - 1));
    IntStream.range(0, loaded.size())
        .forEach(index -> match.columns.put(loaded.get(index), row.get(index + 1)));
    return match;
  }
}
