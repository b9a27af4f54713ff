package dev.sluice;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Demands that a lookup does not know the value, in a schema from {@link Schemas#of}. On a
 * collection it holds for each entry.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
public @interface AbsentFrom {
  /** The name of the lookup. */
  String value();

  /** The groups of Bean Validation in which it applies. Without any, it applies in all of them. */
  Class<?>[] groups() default {};

  /**
   * The entry of the context that scopes the key, such as {@code header/X-Tenant} or {@code
   * path/ownerId}. The key of the lookup is then a record of two components: the scope, and the
   * value.
   */
  String within() default "";

  /**
   * The entry of the context that has the id of the row that may hold the value already, such as
   * {@code path/id}. The lookup must be a loader. Where the context lacks the entry, no row is
   * excepted.
   */
  String except() default "";

  /** The property of a row that {@link #except} is compared with. */
  String idKey() default "id";
}
