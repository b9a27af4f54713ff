package dev.sluice.spring;

import dev.sluice.reactor.Sluice;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/**
 * Registers the lookups under {@code sluice.lookups}, and verifies their tables once the database
 * has been set up.
 */
final class DeclaredLookups implements SmartInitializingSingleton {
  private final @Nullable TableLookups tables;

  DeclaredLookups(
      SluiceProperties properties, Environment environment, ConfigurableListableBeanFactory beans) {
    // Reject unknown properties: a misspelled "where" would silently match every row.
    Binder.get(environment)
        .bind(
            "sluice.lookups",
            Bindable.mapOf(String.class, SluiceProperties.Table.class),
            new NoUnboundElementsBindHandler(
                BindHandler.DEFAULT, new UnboundElementsSourceFilter()));
    Set<String> names = new TreeSet<>(properties.lookups().keySet());
    // A bean of the same name overrides a table lookup, for example in a test without a database.
    Stream.of(SluiceLookup.class, SluiceLoader.class)
        .flatMap(type -> Stream.of(beans.getBeanNamesForType(type)))
        .forEach(names::remove);
    if (!names.isEmpty() && !ClassUtils.isPresent("dev.sluice.r2dbc.TableLookup", null)) {
      throw HandlerParameter.mistake(
          "sluice.lookups needs dev.sluice:sluice-r2dbc on the class path");
    }
    this.tables = names.isEmpty() ? null : new TableLookups(names, properties, beans);
  }

  void addTo(Sluice.Builder builder) {
    if (tables != null) {
      tables.addTo(builder);
    }
  }

  @Override
  public void afterSingletonsInstantiated() {
    if (tables != null) {
      tables.verify();
    }
  }
}
