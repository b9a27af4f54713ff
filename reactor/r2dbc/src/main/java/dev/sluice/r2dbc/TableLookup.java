package dev.sluice.r2dbc;

import static java.util.Objects.requireNonNull;

import dev.sluice.reactor.KeyComparison;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.SourcePolicy;
import io.r2dbc.spi.ConnectionFactory;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A lookup that is backed by one column of a table in PostgreSQL or H2. Immutable and thread-safe.
 *
 * <pre>{@code
 * TableLookup.of(connections, "customer", "id").where("active").addTo(builder, "customers");
 * }</pre>
 *
 * <p>Keys are sent as a bind parameter, and the database decides which of them equal a stored
 * value. A key that the column's type cannot hold counts as not found. The table's metadata is read
 * once, by {@link #verify()} or else by the first query.
 */
public final class TableLookup {
  private final ConnectionFactory connections;
  private final Source source;
  private final Mono<TableQuery> query;

  /**
   * The table and columns as the user has named them. {@code columns} is empty if no rows are
   * loaded.
   */
  record Source(String table, String column, @Nullable String condition, List<String> columns) {}

  private TableLookup(ConnectionFactory connections, Source source) {
    this.connections = requireNonNull(connections);
    this.source = source;
    // Only a success is kept, so a database that was down is asked again.
    this.query =
        Mono.defer(() -> TableQuery.prepare(new Database(connections), source))
            .cacheInvalidateIf(never -> false);
  }

  /**
   * Returns the lookup for a column of numbers, strings or UUIDs. A table or column name is matched
   * exactly if possible, and otherwise in lower case or upper case.
   *
   * @param table a table or view, which may be written as {@code schema.table}
   */
  public static TableLookup of(ConnectionFactory connections, String table, String column) {
    return new TableLookup(
        connections, new Source(requireNonNull(table), requireNonNull(column), null, List.of()));
  }

  /**
   * Returns a lookup that sees only the rows that meet a condition. The condition is inserted into
   * the SQL verbatim, so it must never contain untrusted input.
   */
  public TableLookup where(String condition) {
    return new TableLookup(
        connections,
        new Source(source.table, source.column, requireNonNull(condition), source.columns));
  }

  /**
   * Returns a lookup that loads these columns, under these names, and so serves {@code loadFrom}
   * and {@code ownRow} too.
   */
  public TableLookup columns(List<String> names) {
    return new TableLookup(
        connections, new Source(source.table, source.column, source.condition, List.copyOf(names)));
  }

  /**
   * Reads the table's metadata and runs the query without keys, on subscription. Completes empty on
   * success. Signals {@link IllegalArgumentException} for a configuration error, such as an unknown
   * table or column, or the driver's own error if the database is unreachable.
   */
  public Mono<Void> verify() {
    return query.then();
  }

  /**
   * Registers the lookup with {@link SourcePolicy#defaults()}, regardless of the builder's default
   * policy.
   */
  public Sluice.Builder addTo(Sluice.Builder builder, String name) {
    return addTo(builder, name, SourcePolicy.defaults());
  }

  /**
   * Registers the lookup with a policy. The policy's {@code compareKeys} is ignored, because the
   * database compares the keys.
   */
  public Sluice.Builder addTo(Sluice.Builder builder, String name, SourcePolicy policy) {
    Function<Set<Object>, Flux<TableQuery.Match>> matches =
        keys -> query.flatMapMany(prepared -> prepared.run(keys));
    builder.policy(name, policy.compareKeys(KeyComparison.EXACT));
    return source.columns.isEmpty()
        ? builder.lookup(name, matches.andThen(all -> all.map(TableQuery.Match::key)))
        : builder.loader(name, Object.class, matches, TableQuery.Match::key);
  }
}
