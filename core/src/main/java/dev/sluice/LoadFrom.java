package dev.sluice;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Takes the value that was sent for a key, and puts the row that a loader has for it in its place,
 * in a schema from {@link Schemas#of}. A key without a row is not found. On a collection it holds
 * for each entry.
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
