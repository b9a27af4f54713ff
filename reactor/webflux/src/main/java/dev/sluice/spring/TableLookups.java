package dev.sluice.spring;

import static java.util.Objects.requireNonNull;

import dev.sluice.SchemaException;
import dev.sluice.SchemaException.Mistake;
import dev.sluice.r2dbc.TableLookup;
import dev.sluice.reactor.Sluice;
import io.r2dbc.spi.ConnectionFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.r2dbc.connection.TransactionAwareConnectionFactoryProxy;
import org.springframework.util.ClassUtils;

/** The lookups that properties declare. This class can be loaded only with {@code sluice-r2dbc}. */
final class TableLookups {
  private static final Log LOG = LogFactory.getLog(TableLookups.class);

  private final Map<String, TableLookup> byName = new TreeMap<>();
  private final SluiceProperties properties;

  TableLookups(
      Set<String> names, SluiceProperties properties, ConfigurableListableBeanFactory beans) {
    this.properties = properties;
    ConnectionFactory found = beans.getBeanProvider(ConnectionFactory.class).getIfUnique();
    if (found == null) {
      throw HandlerParameter.mistake(
          "sluice.lookups needs one ConnectionFactory bean, or a primary one; add spring-boot-starter-r2dbc and set spring.r2dbc.url");
    }
    ConnectionFactory connections =
        ClassUtils.isPresent("org.springframework.r2dbc.connection.ConnectionFactoryUtils", null)
            ? Transactions.joining(found)
            : found;
    names.forEach(
        name ->
            byName.put(
                name, lookup(name, requireNonNull(properties.lookups().get(name)), connections)));
  }

  void addTo(Sluice.Builder builder) {
    byName.forEach(
        (name, lookup) -> lookup.addTo(builder, name, PropertySettings.policy(name, properties)));
  }

  /**
   * Blocks while it verifies the tables, and throws {@link SchemaException} with all configuration
   * errors. An unreachable database is only logged.
   */
  void verify() {
    List<Mistake> mistakes = new ArrayList<>();
    byName.forEach(
        (name, lookup) -> {
          try {
            lookup.verify().timeout(Duration.ofSeconds(30)).toFuture().join();
          } catch (CompletionException failure) {
            if (failure.getCause() instanceof IllegalArgumentException wrong) {
              mistakes.add(
                  new Mistake("sluice.lookups." + name, 0, "", String.valueOf(wrong.getMessage())));
            } else {
              LOG.warn(
                  "The table of the lookup "
                      + name
                      + " could not be looked at, and will be at its first query: "
                      + failure.getCause());
            }
          }
        });
    if (!mistakes.isEmpty()) {
      throw new SchemaException(mistakes);
    }
  }

  private static TableLookup lookup(
      String name, SluiceProperties.Table source, ConnectionFactory connections) {
    if (source.table() == null || source.column() == null) {
      throw HandlerParameter.mistake("sluice.lookups." + name + " needs a table and a column");
    }
    TableLookup lookup =
        TableLookup.of(connections, source.table(), source.column()).columns(source.columns());
    return source.where() == null ? lookup : lookup.where(source.where());
  }

  /** A separate class, so that {@code spring-r2dbc} is loaded only if it is present. */
  private static final class Transactions {
    static ConnectionFactory joining(ConnectionFactory connections) {
      return new TransactionAwareConnectionFactoryProxy(connections);
    }
  }
}
