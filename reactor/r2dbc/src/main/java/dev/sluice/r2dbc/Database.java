package dev.sluice.r2dbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.r2dbc.spi.Connection;
import io.r2dbc.spi.ConnectionFactory;
import io.r2dbc.spi.Readable;
import io.r2dbc.spi.Statement;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Runs queries and reads the catalog. Only PostgreSQL and H2 are supported, since their comparison
 * of keys has been tested.
 */
final class Database {
  private static final String POSTGRES_COLUMNS =
      """
      select a.attname::text, t.typname::text, quote_ident(n.nspname) || '.' || quote_ident(t.typname), t.typtype = 'e',
             current_setting('server_encoding')
      from pg_attribute a
      join pg_type declared on declared.oid = a.atttypid
      join pg_type t on t.oid = coalesce(nullif(declared.typbasetype, 0), declared.oid)
      join pg_namespace n on n.oid = t.typnamespace
      where a.attrelid = to_regclass($1) and a.attnum > 0 and not a.attisdropped
      order by a.attnum""";

  private static final String H2_COLUMNS =
      """
      select column_name, data_type from information_schema.columns
      where table_schema = coalesce(nullif($1, ''), current_schema) and table_name = $2
      order by ordinal_position""";

  private static final Map<String, String> ENCODINGS =
      Map.of(
          "UTF8",
          "UTF-8",
          "SQL_ASCII",
          "UTF-8",
          "LATIN1",
          "ISO-8859-1",
          "LATIN2",
          "ISO-8859-2",
          "LATIN9",
          "ISO-8859-15",
          "WIN1250",
          "windows-1250",
          "WIN1251",
          "windows-1251",
          "WIN1252",
          "windows-1252");

  /**
   * A column as the catalog has it.
   *
   * @param kind null if the column's type is not supported for keys
   * @param cast wraps a SQL string expression in a cast to the column's type. The cast has no
   *     length, so it never truncates
   * @param encoding the charset in which the database stores strings
   */
  record Column(
      String name,
      String type,
      @Nullable KeyKind kind,
      UnaryOperator<String> cast,
      Charset encoding) {}

  /** {@code sql} is the quoted name. */
  record Table(String sql, List<Column> columns) {}

  private final ConnectionFactory connections;
  private final boolean isH2;

  Database(ConnectionFactory connections) {
    String name = connections.getMetadata().getName();
    if (!name.equals("H2") && !name.equals("PostgreSQL")) {
      throw new IllegalArgumentException(
          "a table can answer a lookup in PostgreSQL and H2, but not in "
              + name
              + "; write that lookup in code");
    }
    this.connections = connections;
    this.isH2 = name.equals("H2");
  }

  static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** Emits nothing if there is no such table. */
  Mono<Table> table(String name) {
    return Flux.just(name, name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
        .distinct()
        .concatMap(
            spelling -> {
              List<String> parts = List.of(spelling.split("\\.", 2));
              String sql = parts.stream().map(Database::quoted).collect(Collectors.joining("."));
              Flux<Column> columns =
                  isH2
                      ? query(
                          H2_COLUMNS,
                          List.of(
                              parts.size() == 1 ? "" : parts.get(0), parts.get(parts.size() - 1)),
                          Database::ofH2)
                      : query(POSTGRES_COLUMNS, List.of(sql), Database::ofPostgres);
              return columns.collectList().map(all -> new Table(sql, all));
            },
            0)
        .filter(table -> !table.columns.isEmpty())
        .next();
  }

  <T> Flux<T> query(String sql, List<?> parameters, Function<Readable, T> reading) {
    Flux<T> rows =
        Flux.usingWhen(
            Mono.defer(() -> Mono.<Connection>from(connections.create())),
            connection -> {
              Statement statement = connection.createStatement(sql);
              IntStream.range(0, parameters.size())
                  .forEach(index -> statement.bind(index, parameters.get(index)));
              return Flux.from(statement.execute()).concatMap(result -> result.map(reading));
            },
            Connection::close);
    // H2 works on the calling thread, and a cancellation in mid-statement can damage the database.
    return isH2 ? rows.subscribeOn(Schedulers.boundedElastic()).cache() : rows;
  }

  private static Column ofPostgres(Readable row) {
    String type = text(row, 1);
    String sql = text(row, 2);
    String encoding = ENCODINGS.get(text(row, 4));
    if (encoding == null) {
      throw new IllegalArgumentException(
          "the database's encoding " + text(row, 4) + " is not supported");
    }
    if (Boolean.TRUE.equals(row.get(3, Boolean.class))) {
      // A cast of an unknown label would fail the query.
      return new Column(
          text(row, 0),
          type,
          KeyKind.TEXT,
          key ->
              "(select label from unnest(enum_range(null::"
                  + sql
                  + ")) label where label::text = "
                  + key
                  + ")",
          Charset.forName(encoding));
    }
    KeyKind kind =
        switch (type) {
          case "int2", "int4", "int8" -> KeyKind.WHOLE;
          case "numeric" -> KeyKind.DECIMAL;
          case "text", "varchar", "bpchar", "citext" -> KeyKind.TEXT;
          case "uuid" -> KeyKind.UUID;
          default -> null;
        };
    return new Column(
        text(row, 0),
        type,
        kind,
        castTo(kind == KeyKind.WHOLE ? "bigint" : sql),
        Charset.forName(encoding));
  }

  private static Column ofH2(Readable row) {
    String type = text(row, 1).toUpperCase(Locale.ROOT);
    KeyKind kind =
        switch (type) {
          case "TINYINT", "SMALLINT", "INTEGER", "BIGINT" -> KeyKind.WHOLE;
          case "NUMERIC", "DECFLOAT" -> KeyKind.DECIMAL;
          case "CHARACTER", "CHARACTER VARYING", "VARCHAR_IGNORECASE" -> KeyKind.TEXT;
          case "UUID" -> KeyKind.UUID;
          default -> null;
        };
    return new Column(
        text(row, 0),
        type,
        kind,
        kind == KeyKind.TEXT
            ? key -> key
            : castTo(
                kind == KeyKind.WHOLE ? "bigint" : kind == KeyKind.DECIMAL ? "decfloat" : "uuid"),
        UTF_8);
  }

  private static UnaryOperator<String> castTo(String type) {
    return key -> "cast(" + key + " as " + type + ")";
  }

  private static String text(Readable row, int index) {
    return requireNonNull(row.get(index, String.class));
  }
}
