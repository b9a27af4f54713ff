package dev.sluice.internal.template;

import com.github.jknack.handlebars.Template;
import dev.sluice.Limits;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.template.TemplateException.Reason;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A pass without data, through both parts of every block. It refuses each call that would fail
 * whatever the data.
 */
final class TemplateTrial extends TemplatePass {
  /** The start positions of blocks that are named after a helper and contain only its argument. */
  final Set<Integer> blocksWithArgument = new HashSet<>();

  private final String source;
  private int tags;

  TemplateTrial(
      String source, RewrittenTemplate words, Map<String, Helper> helpers, Limits limits) {
    super(words, helpers, limits);
    this.source = source;
  }

  @Override
  Object field(TemplatePath path, TemplateScope scope) {
    tags++;
    return Helper.UNKNOWN;
  }

  @Override
  @Nullable Object call(CallSite site, TemplateScope scope) {
    if (!site.isField()) {
      requireFit(site);
      requireUsable(site, site.takesContent() ? site.withContent(Helper.UNKNOWN) : site.call());
    }
    int tagsBefore = ++tags;
    BlockHelpers block = site.block();
    if (block == null) {
      return Helper.UNKNOWN;
    }
    output.getBuffer().setLength(0);
    block.choose(true);
    if (tags == tagsBefore && block.otherwise() == Template.EMPTY) {
      tryContent(site, Texts.trim(output.toString()));
    }
    block.choose(false);
    return null;
  }

  private void requireFit(CallSite site) {
    int arguments = site.call().arguments().size();
    Helper helper = site.helper();
    if (helper == null && !BlockHelpers.has(site.name())) {
      throw fault(Reason.UNKNOWN_HELPER, site);
    } else if (helper == null
        ? arguments != 1
        : !helper.takes(site.takesContent() ? arguments + 1 : arguments)) {
      throw fault(Reason.ARGUMENTS, site);
    } else if (helper == null && site.block() == null) {
      throw fault(Reason.SYNTAX, site);
    }
  }

  private void requireUsable(CallSite site, Helper.Call call) {
    Helper helper = site.helper();
    Set<String> keys = call.named().keySet();
    if (helper == null
        ? !BlockHelpers.namedArguments(site.name()).containsAll(keys)
        : (helper.builtIn() && !helper.names().containsAll(keys)) || !helper.canUse(call)) {
      throw fault(Reason.LITERAL, site);
    }
  }

  /** Takes the content of a block without tags inside as one more literal. */
  private void tryContent(CallSite site, String content) {
    Helper helper = site.helper();
    if (helper == null || !helper.takesContentBeside(0) || content.isEmpty()) {
      return;
    }
    if (site.takesContent()) {
      requireUsable(site, site.withContent(content));
    } else if (site.isField()
        // {{#date}} is mostly a section of the data, so the content must be unmistakable.
        && helper.takes(1)
        && Character.isDigit(content.charAt(0))
        && TemplateValues.number(content, budget) == null
        && helper.canUse(site.withContent(content))) {
      blocksWithArgument.add(site.start());
    }
  }

  private TemplateException fault(Reason reason, CallSite site) {
    return new TemplateException(reason, TemplatePlace.of(source, site.start()));
  }
}
