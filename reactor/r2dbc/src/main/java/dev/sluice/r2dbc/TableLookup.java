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
 * A lookup that one column of a table answers, in PostgreSQL or H2. Immutable and thread-safe.
 *
 * <pre>{@code
 * TableLookup.of(connections, "customer", "id").where("active").addTo(builder, "customers");
 * }</pre>
 *
 * <p>Keys are bound as a parameter, and the database decides which of them equal a stored value. A
 * key that the column could not hold is not there. The table is looked at once, by {@link
 * #verify()} or else by the first query.
 */
public final class TableLookup {
  private final ConnectionFactory connections;
  private final Source source;
  private final Mono<TableQuery> query;

  /** What the user has named. {@code columns} is empty if no rows are loaded. */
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
   * Returns the lookup for a column of numbers, texts or UUIDs. A name is taken as it is written if
   * the database has it so, and otherwise in the database's own case.
   *
   * @param table a table or view, which may be written as {@code schema.table}
   */
  public static TableLookup of(ConnectionFactory connections, String table, String column) {
    return new TableLookup(
        connections, new Source(requireNonNull(table), requireNonNull(column), null, List.of()));
  }

  /**
   * Returns a lookup that sees only the rows that meet a condition. It is SQL and runs as it is, so
   * it must never come from a user.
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
   * Looks at the table and tries the query. Signals {@link IllegalArgumentException} with what is
   * wrong, such as an unknown table or column, or the driver's own error if the database does not
   * answer.
   */
  public Mono<Void> verify() {
    return query.then();
  }

  /** Registers the lookup, with the default policy. */
  public Sluice.Builder addTo(Sluice.Builder builder, String name) {
    return addTo(builder, name, SourcePolicy.defaults());
  }

  /**
   * Registers the lookup with a policy, whose {@code compareKeys} does not count, since the
   * database compares.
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
