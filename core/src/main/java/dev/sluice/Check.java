package dev.sluice;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Requires that a property, an element or a whole object passes registered rules, in a schema from
 * {@link Schemas#of}. A rule gets the cleaned value as maps, lists and scalars.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
public @interface Check {
  /** The names of the rules, synchronous or asynchronous, in the order that they run. */
  String[] value();

  /** The Bean Validation groups in which this applies. If empty, it applies in every group. */
  Class<?>[] groups() default {};
}
