package dev.sluice.spring;

import dev.sluice.internal.classes.ClassSettings;
import dev.sluice.internal.data.Mapping;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.json.JsonMapper;

/** Reads classes with the application's mapper, messages, zone and provider of Bean Validation. */
final class ApplicationClasses {
  private static final String PROVIDER = "jakarta.validation.Validator";

  private final Mapping mapping;
  private final MessageSource messages;

  ApplicationClasses(ApplicationContext application, SluiceProperties properties) {
    JsonMapper mapper =
        application.getBeanProvider(JsonMapper.class).getIfAvailable(JsonMapper::shared);
    ClassLoader loader = application.getClassLoader();
    this.messages = application;
    this.mapping =
        new Mapping(
            mapper,
            null,
            () ->
                application
                    .getBeanProvider(ClassUtils.resolveClassName(PROVIDER, loader))
                    .getIfUnique(),
            (key, locale) -> text(key, locale, application),
            // Bean Validation goes by the zone of the JVM.
            properties.zone() == null);
  }

  Mapping mapping(@Nullable Class<?> view) {
    return mapping.under(view);
  }

  MessageSource messages() {
    return messages;
  }

  boolean hasProvider() {
    return new ClassSettings(mapping, List.of(), false).hasProvider();
  }

  ClassSettings settings(Contract contract) {
    return new ClassSettings(
        mapping(contract.view()), contract.groups(), contract.medium() == Medium.TEXT);
  }

  private static @Nullable String text(String key, Locale locale, MessageSource source) {
    String text = source.getMessage(key, null, null, locale);
    // With useCodeAsDefaultMessage, a MessageSource returns the key itself if it is unknown.
    return key.equals(text) ? null : text;
  }
}
