package dev.sluice.spring;

import dev.sluice.Violation;
import dev.sluice.internal.classes.BoundValue.Finding;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.MapBindingResult;
import org.springframework.validation.ObjectError;
import org.springframework.web.bind.support.WebExchangeBindException;

/** Reports Sluice's violations as Spring reports those of constraints. */
final class BindErrors {
  /** Spring's code for a constraint is the name of its annotation. */
  private static final Map<String, String> CODES =
      Map.of("not_found", "FoundIn", "already_exists", "AbsentFrom", "check", "Check");

  private BindErrors() {}

  /** Returns a result for errors that have no object behind them. */
  static BindingResult detached(String objectName) {
    return new MapBindingResult(Map.of(), objectName);
  }

  static List<String> fields(Errors errors) {
    return errors.getAllErrors().stream()
        .map(error -> error instanceof FieldError at ? at.getField() : "")
        .toList();
  }

  /** Adds the findings to the errors, and returns the exception for all of them. */
  static WebExchangeBindException exception(
      MethodParameter parameter, BindingResult errors, List<Finding> findings, HandlerCall call) {
    findings.forEach(finding -> errors.addError(error(finding, errors, call.locale())));
    return new WebExchangeBindException(parameter, errors);
  }

  private static ObjectError error(Finding finding, BindingResult errors, Locale locale) {
    Violation violation = finding.violation();
    String code = CODES.getOrDefault(violation.code(), violation.code());
    String object = errors.getObjectName();
    String field = finding.field();
    Object[] arguments =
        Stream.concat(
                Stream.of(
                    new DefaultMessageSourceResolvable(
                        new String[] {object + "." + field, field}, field)),
                new TreeMap<>(violation.parameters()).values().stream())
            .toArray();
    String message = violation.message(locale);
    ObjectError error =
        field.isEmpty()
            ? new ObjectError(object, errors.resolveMessageCodes(code), arguments, message) {
              @Override
              public boolean shouldRenderDefaultMessage() {
                return false;
              }
            }
            : new FieldError(
                object,
                field,
                finding.rejected(),
                false,
                errors.resolveMessageCodes(code, field),
                arguments,
                message) {
              // The message is already formatted, and may contain braces and quotes from the
              // client.
              @Override
              public boolean shouldRenderDefaultMessage() {
                return false;
              }
            };
    error.wrap(violation);
    return error;
  }
}
