package dev.sluice;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Adds schema options to a property, an element or a class, in a schema from {@link Schemas#of}.
 *
 * <pre><code>
 * record Stay(
 *     &#64;Options("trim: true, lowerCase: true") String email,
 *     LocalDate from,
 *     &#64;Options("min: &lt;&lt;&lt;from&gt;&gt;&gt;") LocalDate to,
 *     &#64;Options("type: interval") Duration notice) {}
 * </code></pre>
 *
 * <p>If the options name a different {@code type}, they replace the schema that would be derived
 * from the Java type.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
public @interface Options {
  /** The options in YAML, as a schema file has them. On one line, commas separate them. */
  String value();
}
