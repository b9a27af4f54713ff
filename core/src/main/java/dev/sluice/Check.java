package dev.sluice;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Demands that a property, an entry or a whole object passes registered rules, in a schema from
 * {@link Schemas#of}. A rule gets the cleaned value as maps, lists and scalars.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
public @interface Check {
  /** The names of the rules, plain or waiting, in the order that they run. */
  String[] value();

  /** The groups of Bean Validation in which it applies. Without any, it applies in all of them. */
  Class<?>[] groups() default {};
}
