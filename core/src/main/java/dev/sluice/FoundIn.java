package dev.sluice;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Requires that the named lookup contains the value, in a schema derived by {@link Schemas#of}. On
 * a collection, it applies to each element. The keys of one validation are looked up in batches.
 *
 * <pre><code>
 * record Order(&#64;FoundIn("customers") long customer) {}
 * </code></pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
public @interface FoundIn {
  /** The name of the lookup. */
  String value();

  /** The Bean Validation groups in which this applies. If empty, it applies in every group. */
  Class<?>[] groups() default {};

  /**
   * The context entry that scopes the lookup, such as {@code header/X-Tenant} or {@code
   * path/ownerId}. The lookup's key is then a record of two components: scope and value.
   */
  String within() default "";
}
