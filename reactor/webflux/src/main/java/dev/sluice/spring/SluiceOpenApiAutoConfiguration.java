package dev.sluice.spring;

import org.springdoc.core.customizers.OpenApiLocaleCustomizer;
import org.springdoc.core.utils.PropertyResolverUtils;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;

/**
 * Describes {@link Sluiced} parameters in the documents of springdoc, if the application has it.
 */
@AutoConfiguration(after = SluiceAutoConfiguration.class)
@ConditionalOnClass(OpenApiLocaleCustomizer.class)
@ConditionalOnBean(SluicedArgumentResolver.class)
final class SluiceOpenApiAutoConfiguration {
  @Bean
  SpringdocHooks sluiceSpringdocHooks(
      ObjectProvider<RequestMappingHandlerMapping> mappings,
      ObjectProvider<Validators> validators,
      ObjectProvider<PropertyResolverUtils> texts,
      SluiceProperties properties) {
    // Otherwise springdoc documents the parameter as a query parameter.
    SpringDocUtils.getConfig().addAnnotationsToIgnore(Sluiced.class);
    return new SpringdocHooks(mappings, validators, texts, properties.maxRecords());
  }
}
