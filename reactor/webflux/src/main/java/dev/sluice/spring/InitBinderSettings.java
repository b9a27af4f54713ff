package dev.sluice.spring;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Violation;
import dev.sluice.internal.classes.FieldNames;
import dev.sluice.internal.data.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.NoSuchMessageException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.PatternMatchUtils;
import org.springframework.validation.DataBinder;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.ValidationUtils;
import org.springframework.validation.Validator;
import org.springframework.web.server.ServerErrorException;

/**
 * Applies the settings of the application's {@code InitBinder} methods to a {@link Sluiced} value:
 * allowed fields, string editors and validators.
 */
final class InitBinderSettings {
  private static final String PROVIDER = "jakarta.validation.Validator";

  private final String objectName;
  private final Object[] groups;
  private final FieldNames names;
  private final Map<?, ?> renamed;
  private final MessageSource messages;
  private final @Nullable Class<?> provider;

  InitBinderSettings(String objectName, Contract contract, Validators validators) {
    this.objectName = objectName;
    this.groups = contract.groups().toArray();
    this.names = validators.fieldNames(contract);
    this.renamed =
        validators.schema(contract).options().get("rename") instanceof Map<?, ?> map
            ? map
            : Map.of();
    this.messages = validators.messages();
    this.provider = validators.hasProvider() ? ClassUtils.resolveClassName(PROVIDER, null) : null;
  }

  InCall in(HandlerCall call) {
    return new InCall(call);
  }

  /** The binder settings of the controller that handles one request. */
  final class InCall {
    private final HandlerCall call;

    private InCall(HandlerCall call) {
      this.call = call;
    }

    /**
     * Returns the fields of a query or form that the binder allows, with its {@code String} editor
     * applied.
     */
    Map<String, List<String>> allowed(Map<String, List<String>> fields) {
      DataBinder binder = call.binding().createDataBinder(call.exchange(), objectName);
      Map<String, List<String>> allowed = new LinkedHashMap<>(fields);
      if (!ObjectUtils.isEmpty(binder.getAllowedFields())
          || !ObjectUtils.isEmpty(binder.getDisallowedFields())) {
        allowed.keySet().removeIf(name -> !isAllowed(name, binder));
      }
      if (binder.findCustomEditor(String.class, null) != null) {
        allowed.replaceAll(
            (name, values) ->
                values.stream()
                    .map(text -> binder.convertIfNecessary(text, String.class))
                    .filter(Objects::nonNull)
                    .toList());
        allowed.values().removeIf(List::isEmpty);
      }
      return allowed;
    }

    /**
     * A name may reach its field through an alias, a naming strategy or the schema's {@code
     * rename}.
     */
    private boolean isAllowed(String name, DataBinder binder) {
      String key = renamed.get(name) instanceof String other ? other : name;
      String field = names.field(List.of(key.split("\\.", -1)));
      return (ObjectUtils.isEmpty(binder.getAllowedFields())
              || PatternMatchUtils.simpleMatch(binder.getAllowedFields(), field))
          && Stream.of(name, key, field)
              .noneMatch(
                  each ->
                      PatternMatchUtils.simpleMatchIgnoreCase(binder.getDisallowedFields(), each));
    }

    /**
     * Runs the binder's validators, except for Bean Validation, whose constraints the schema has
     * already checked.
     */
    List<Violation> objections(Object value) {
      DataBinder binder = binderFor(value);
      List<Validator> validators =
          binder.getValidators().stream()
              .filter(each -> !isProvider(each) && each.supports(value.getClass()))
              .toList();
      if (validators.isEmpty()) {
        return List.of();
      }
      Errors errors =
          (binder.getTarget() == null ? new DataBinder(value, objectName) : binder)
              .getBindingResult();
      call.inLocale(
          () ->
              validators.forEach(
                  each -> ValidationUtils.invokeValidator(each, value, errors, groups)));
      return errors.getAllErrors().stream()
          .<Violation>map(
              error ->
                  new Objection(
                      error instanceof FieldError at ? names.pointer(at.getField()) : "",
                      error,
                      messages,
                      call.locale()))
          .toList();
    }

    private DataBinder binderFor(Object value) {
      try {
        return call.binding().createDataBinder(call.exchange(), value, objectName);
      } catch (IllegalStateException | ServerErrorException failure) {
        if (!String.valueOf(NestedExceptionUtils.getMostSpecificCause(failure).getMessage())
            .startsWith("Invalid target for Validator")) {
          throw failure;
        }
        // Spring rejects a validator that does not support the binder's target, but accepts any
        // validator if the binder has no target.
        return call.binding().createDataBinder(call.exchange(), objectName);
      }
    }

    private boolean isProvider(Validator validator) {
      if (provider == null) {
        // Spring's stand-in for a missing provider checks nothing.
        return false;
      }
      return provider.isInstance(validator)
          || (validator instanceof SmartValidator smart && smart.unwrap(provider) != null);
    }
  }

  /** An error of one of Spring's validators. */
  private record Objection(String path, ObjectError error, MessageSource messages, Locale language)
      implements Violation {
    @Override
    public String code() {
      return requireNonNullElse(error.getCode(), "check");
    }

    @Override
    public String message() {
      return message(language);
    }

    @Override
    public String message(Locale locale) {
      try {
        return messages.getMessage(error, locale);
      } catch (NoSuchMessageException none) {
        return "is not valid";
      }
    }

    @Override
    public Map<String, Object> parameters() {
      return Map.of();
    }

    @Override
    public String toString() {
      return Texts.escapeControls(path + ": " + message());
    }
  }
}
