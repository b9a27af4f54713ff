package dev.sluice;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Demands that a lookup knows the value, in a schema from {@link Schemas#of}. On a collection it
 * holds for each entry. The keys of one validation are asked for together.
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

  /** The groups of Bean Validation in which it applies. Without any, it applies in all of them. */
  Class<?>[] groups() default {};

  /**
   * The entry of the context that scopes the key, such as {@code header/X-Tenant} or {@code
   * path/ownerId}. The key of the lookup is then a record of two components: the scope, and the
   * value.
   */
  String within() default "";
}
