package dev.sluice;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Requires that the named lookup does not contain the value, in a schema derived by {@link
 * Schemas#of}. On a collection, it applies to each element.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
public @interface AbsentFrom {
  /** The name of the lookup. */
  String value();

  /** The Bean Validation groups in which this applies. If empty, it applies in every group. */
  Class<?>[] groups() default {};

  /**
   * The context entry that scopes the lookup, such as {@code header/X-Tenant} or {@code
   * path/ownerId}. The lookup's key is then a record of two components: scope and value.
   */
  String within() default "";

  /**
   * The context entry, such as {@code path/id}, with the id of the row being updated, which may
   * already have the value. The lookup must be a loader, which returns rows. If the context lacks
   * the entry, no row is exempt.
   */
  String except() default "";

  /** The property of a row that {@link #except} is compared with. */
  String idKey() default "id";
}
