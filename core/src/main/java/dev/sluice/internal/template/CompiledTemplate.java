package dev.sluice.internal.template;

import dev.sluice.Limits;
import dev.sluice.internal.data.Plain;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A template that is ready to render. Two are equal if their sources are. */
final class CompiledTemplate implements Function<Object, String> {
  private final String source;
  private final List<TemplateNode> nodes;
  private final Limits limits;

  CompiledTemplate(String source, List<TemplateNode> nodes, Limits limits) {
    this.source = source;
    this.nodes = nodes;
    this.limits = limits;
  }

  @Override
  public String apply(@Nullable Object data) {
    return new Rendering(source, Plain.of(data, limits), limits).render(nodes);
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
