package dev.sluice.examples.clinic;

import jakarta.validation.ConstraintViolationException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.server.ResponseStatusException;

/** The team's own format for errors, which knows nothing of Sluice. */
@RestControllerAdvice
class ApiErrors {
  record Complaint(
      String field, @Nullable String rule, @Nullable Object value, @Nullable String text) {}

  record Report(int status, List<Complaint> complaints) {}

  @ExceptionHandler
  ResponseEntity<Report> invalidBody(WebExchangeBindException errors) {
    return answer(
        HttpStatus.UNPROCESSABLE_CONTENT,
        errors.getFieldErrors().stream()
            .map(
                error ->
                    new Complaint(
                        error.getField(),
                        error.getCode(),
                        error.getRejectedValue(),
                        error.getDefaultMessage())));
  }

  @ExceptionHandler
  ResponseEntity<Report> invalidParameter(ConstraintViolationException errors) {
    return answer(
        HttpStatus.BAD_REQUEST,
        errors.getConstraintViolations().stream()
            .map(
                error ->
                    new Complaint(
                        error.getPropertyPath().toString(),
                        null,
                        error.getInvalidValue(),
                        error.getMessage())));
  }

  @ExceptionHandler
  ResponseEntity<Report> other(ResponseStatusException error) {
    return answer(error.getStatusCode(), Stream.empty());
  }

  private static ResponseEntity<Report> answer(
      HttpStatusCode status, Stream<Complaint> complaints) {
    return ResponseEntity.status(status)
        .body(
            new Report(
                status.value(),
                complaints.sorted(Comparator.comparing(Complaint::toString)).toList()));
  }
}
