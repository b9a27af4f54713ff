package dev.sluice.spring;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.reactor.http.Outcome;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a controller's parameter the cleaned body, query or form of the request, bound with the
 * application's {@code JsonMapper}. It replaces {@code @Valid @RequestBody}.
 *
 * <pre>{@code
 * Mono<Receipt> place(@Sluiced Order order)
 * }</pre>
 *
 * <p>The parameter is a {@code T}, a {@code Mono<T>} or, for the records of a JSON array or of
 * NDJSON, a {@code Flux<T>}. A {@code Flux<Outcome<T>>} gets each record's {@link Outcome} and is
 * never refused for an invalid one. A rejected request is signalled as a {@link
 * RequestRefusedException}. An unsupported parameter declaration fails the application's start-up.
 */
@Documented
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
public @interface Sluiced {
  /**
   * The schema's name, which is either the path of its file in {@code schemas/} without the
   * extension, or its bean name. By default, the schema is derived from the parameter's class, as
   * by {@link Schemas#of}.
   */
  String value() default "";

  /** The validation groups that apply to a derived schema. If empty, the default group applies. */
  Class<?>[] groups() default {};

  /** The part of the request to check. */
  From from() default From.BODY;

  /** What an invalid record does to a {@code Flux<T>}. */
  Records records() default Records.ALL_OR_NONE;

  /** When keys may be missing and no defaults are filled in, as by {@link Schema#partial()}. */
  Partial partial() default Partial.ON_PATCH;

  /** A part of a request. */
  enum From {
    /** A body of JSON. */
    BODY,
    /** The query parameters, as one object. */
    QUERY,
    /** The fields of a URL-encoded or multipart form, as one object. Files are left out. */
    FORM
  }

  /** Ways to treat a body of records. */
  enum Records {
    /** The handler is called only if all records are valid. The body is held in memory. */
    ALL_OR_NONE,
    /** The handler gets records as it requests them, and an error at the first invalid one. */
    UNTIL_INVALID
  }

  /** When the partial schema applies. */
  enum Partial {
    /** To the body or form of a PATCH request. */
    ON_PATCH,
    /** To every request. */
    ALWAYS,
    /** To no request, as for a PATCH whose body is a list of operations. */
    NEVER
  }
}
