package dev.sluice.spring;

import dev.sluice.JsonSchemaOptions;
import dev.sluice.Schema;
import dev.sluice.SchemaLoader;
import dev.sluice.Schemas;
import dev.sluice.reactor.Meters;
import dev.sluice.reactor.Sluice;
import dev.sluice.spi.Type;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes the beans {@link Sluice} and {@link Validators} from the properties under {@code sluice}
 * and the application's own beans, and serves {@link Sluiced} parameters. A {@code Sluice} bean of
 * the application's replaces the one made here.
 */
@AutoConfiguration
@EnableConfigurationProperties(SluiceProperties.class)
public final class SluiceAutoConfiguration {
  SluiceAutoConfiguration() {}

  @Bean
  DeclaredLookups sluiceDeclaredLookups(
      SluiceProperties properties, Environment environment, ConfigurableListableBeanFactory beans) {
    return new DeclaredLookups(properties, environment, beans);
  }

  @Bean
  @ConditionalOnMissingBean
  Sluice sluice(
      SluiceProperties properties, DeclaredLookups tables, ConfigurableListableBeanFactory beans) {
    Sluice.Builder builder = PropertySettings.builder(properties);
    tables.addTo(builder);
    beans.getBeanProvider(Clock.class).ifUnique(builder::clock);
    beans.getBeanProvider(JsonMapper.class).ifUnique(builder::mapper);
    beans.getBeansOfType(SluiceRule.class).forEach((name, rule) -> builder.rule(name, rule::test));
    beans
        .getBeansOfType(SluiceAsyncRule.class)
        .forEach((name, rule) -> builder.asyncRule(name, rule::test));
    beans
        .getBeansOfType(SluiceSource.class)
        .forEach((name, source) -> builder.source(name, source::read));
    for (String name : beans.getBeanNamesForType(SluiceLookup.class)) {
      addLookup(name, typeArgument(SluiceLookup.class, name, beans), beans, builder);
    }
    for (String name : beans.getBeanNamesForType(SluiceLoader.class)) {
      addLoader(name, typeArgument(SluiceLoader.class, name, beans), beans, builder);
    }
    for (String name : beans.getBeanNamesForType(SluiceTypedRule.class)) {
      addRule(name, typeArgument(SluiceTypedRule.class, name, beans), beans, builder);
    }
    for (String name : beans.getBeanNamesForType(SluiceTransform.class)) {
      addTransform(name, typeArgument(SluiceTransform.class, name, beans), beans, builder);
    }
    beans
        .getBeanProvider(SluiceCustomizer.class)
        .orderedStream()
        .forEach(each -> each.customize(builder));
    return builder.build();
  }

  @Bean
  JsonSchemaOptions sluiceJsonSchemaOptions(
      SluiceProperties properties, ApplicationContext application) throws IOException {
    boolean canGuard =
        ClassUtils.isPresent(
                "dev.sluice.spring.openapi.ContractFilter", application.getClassLoader())
            && !(application instanceof WebApplicationContext);
    if (application.getEnvironment().containsProperty("sluice.openapi.file") && !canGuard) {
      throw HandlerParameter.mistake(
          "sluice.openapi.file needs WebFlux, and dev.sluice:sluice-openapi on the class path");
    }
    return PropertySettings.jsonSchema(properties, application);
  }

  @Bean
  SchemaLoader sluiceSchemaLoader(SluiceProperties properties, List<Type<?>> types) {
    SchemaLoader loader = Schemas.loader().with(PropertySettings.limits(properties));
    for (Type<?> type : types) {
      loader = loader.with(type);
    }
    return loader;
  }

  @Bean
  Validators sluiceValidators(
      Sluice sluice,
      SluiceProperties properties,
      Map<String, Schema> schemas,
      @Qualifier("sluiceSchemaLoader") SchemaLoader loader,
      @Qualifier("sluiceJsonSchemaOptions") JsonSchemaOptions options,
      ApplicationContext application)
      throws IOException {
    var catalog = new SchemaCatalog(loader, options, PropertySettings.limits(properties));
    for (String location : properties.schemaLocations()) {
      catalog.addFiles(location, application);
    }
    schemas.forEach(catalog::addBean);
    return new Validators(
        sluice, catalog, new ApplicationClasses(application, properties), properties);
  }

  /**
   * Returns the type argument of a bean's interface. A lambda's class does not carry it, so it is
   * then read from the bean's declaration.
   */
  private static Class<?> typeArgument(
      Class<?> generic, String name, ConfigurableListableBeanFactory beans) {
    Class<?> ofClass =
        ResolvableType.forClass(generic, beans.getBean(name).getClass()).getGeneric().toClass();
    return ofClass == Object.class && beans.containsBeanDefinition(name)
        ? beans.getMergedBeanDefinition(name).getResolvableType().as(generic).getGeneric().toClass()
        : ofClass;
  }

  @SuppressWarnings("unchecked") // The key type was read from this bean's declaration.
  private static <K> void addLookup(
      String name,
      Class<K> keyType,
      ConfigurableListableBeanFactory beans,
      Sluice.Builder builder) {
    builder.lookup(name, keyType, ((SluiceLookup<K>) beans.getBean(name))::existing);
  }

  @SuppressWarnings("unchecked") // The key type was read from this bean's declaration.
  private static <K> void addLoader(
      String name,
      Class<K> keyType,
      ConfigurableListableBeanFactory beans,
      Sluice.Builder builder) {
    var loader = (SluiceLoader<K, Object>) beans.getBean(name);
    builder.loader(name, keyType, loader::rows, loader::keyOf);
  }

  @SuppressWarnings("unchecked") // The type was read from the bean.
  private static <T> void addRule(
      String name, Class<T> type, ConfigurableListableBeanFactory beans, Sluice.Builder builder) {
    builder.asyncRule(name, type, ((SluiceTypedRule<T>) beans.getBean(name))::check);
  }

  @SuppressWarnings("unchecked") // The type was read from the bean.
  private static <T> void addTransform(
      String name, Class<T> type, ConfigurableListableBeanFactory beans, Sluice.Builder builder) {
    builder.asyncTransform(name, type, ((SluiceTransform<T>) beans.getBean(name))::apply);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  static class Web {
    @Bean
    SluicedArgumentResolver sluicedArgumentResolver(ObjectProvider<Validators> validators) {
      return new SluicedArgumentResolver(validators);
    }

    @Bean
    Routes sluiceRoutes(
        ObjectProvider<Validators> validators,
        ObjectProvider<RequestMappingHandlerMapping> mappings,
        ObjectProvider<RequestMappingHandlerAdapter> adapters) {
      return new Routes(validators, mappings, adapters);
    }

    @Bean
    ProblemHandler sluiceProblemHandler() {
      return new ProblemHandler();
    }
  }

  @Configuration(proxyBeanMethods = false)
  static class Placement {
    @Bean
    PlacementGuard sluicePlacementGuard(
        ConfigurableListableBeanFactory beans,
        ApplicationContext context,
        SluiceProperties properties) {
      return new PlacementGuard(
          beans, context instanceof WebApplicationContext, properties.replaceValid());
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MeterRegistry.class)
  static class Metrics {
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    SluiceCustomizer sluiceMeters(ObjectProvider<MeterRegistry> registry) {
      return builder -> registry.ifUnique(found -> builder.meters(Meters.of(found)));
    }
  }
}
