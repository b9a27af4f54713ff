package dev.sluice.internal.template;

import java.util.List;

/** A piece of a parsed template. */
sealed interface TemplateNode {
  record Text(String text) implements TemplateNode {}

  record Tag(CallSite site, boolean escaped) implements TemplateNode {}

  /** An {@code else if} is a block of its own, and all there is to {@code otherwise}. */
  record Block(CallSite site, List<TemplateNode> body, List<TemplateNode> otherwise)
      implements TemplateNode {
    Block inverse() {
      return new Block(site, /* body= */ otherwise, /* otherwise= */ body);
    }
  }
}
