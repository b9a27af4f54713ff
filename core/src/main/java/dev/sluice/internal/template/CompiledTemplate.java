package dev.sluice.internal.template;

import com.github.jknack.handlebars.HandlebarsException;
import com.github.jknack.handlebars.Template;
import dev.sluice.Limits;
import dev.sluice.internal.data.Plain;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A template that has passed the screening. Two are equal if their sources are. */
final class CompiledTemplate implements Function<Object, String> {
  private final String source;
  private final Template template;
  private final List<@Nullable Object> operands;
  private final Limits limits;

  CompiledTemplate(
      String source, Template template, List<@Nullable Object> operands, Limits limits) {
    this.source = source;
    this.template = template;
    this.operands = operands;
    this.limits = limits;
  }

  @Override
  public String apply(@Nullable Object data) {
    try {
      return new Rendering(source, operands, Plain.of(data, limits), limits).render(template);
    } catch (HandlebarsException wrapped) {
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompiledTemplate that && source.equals(that.source);
  }

  @Override
  public int hashCode() {
    return source.hashCode();
  }

  @Override
  public String toString() {
    return source;
  }
}
