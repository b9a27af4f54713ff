package dev.sluice;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Treats the input as a key and replaces it with the row that the named loader returns, in a schema
 * derived by {@link Schemas#of}. A key without a row is a {@code not_found} violation. On a
 * collection, it applies to each element.
 *
 * <pre><code>
 * record Order(&#64;LoadFrom("customers") Customer buyer) {}
 * </code></pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
public @interface LoadFrom {
  /** The name of the loader. */
  String value();

  /** Scopes the key, as {@link FoundIn#within} does. */
  String within() default "";
}
