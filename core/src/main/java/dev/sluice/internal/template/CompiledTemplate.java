package dev.sluice.internal.template;

import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.Template;
import dev.sluice.Limits;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.WorkBudget;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A template that is ready to render. Two are equal if their sources are. */
final class CompiledTemplate implements Function<Object, String> {
  private final String source;
  private final Respelling words;
  private final Template template;
  private final Map<String, Helper> helpers;
  private final Set<Integer> blocksWithArgument;
  private final Limits limits;

  /**
   * Checking spends the budget that the limits may have. Rendering has one of its own each time.
   */
  CompiledTemplate(String source, Map<String, Helper> helpers, Limits limits) {
    this.source = source;
    this.words = TemplateScan.of(source, limits);
    this.template = ConfinedHandlebars.parse(words.drain());
    this.helpers = helpers;
    var trial = new TemplateTrial(source, words, helpers, limits);
    trial.run(template, TemplateScope.root(null));
    this.blocksWithArgument = trial.blocksWithArgument;
    this.limits = WorkBudget.detached(limits);
  }

  @Override
  public String apply(@Nullable Object given) {
    var pass = new PassWithData(Plain.of(given, limits));
    pass.run(template, TemplateScope.root(pass.data));
    return pass.output.toString();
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

  private final class PassWithData extends TemplatePass {
    private final @Nullable Object data;

    PassWithData(@Nullable Object data) {
      super(words, helpers, limits);
      this.data = data;
    }

    @Override
    @Nullable Object field(TemplatePath path, TemplateScope scope) {
      return scope.resolve(path, budget);
    }

    @Override
    @Nullable Object call(CallSite site, TemplateScope scope) {
      BlockHelpers blocks = site.block();
      if (blocks == null) {
        return result(site, site.call());
      }

      Object field = site.isField() ? field(site.path(), scope) : null;
      if (field != null) {
        blocks.section(field);
      } else if (site.takesContent() || blocksWithArgument.contains(site.start())) {
        rewriteContent(site, blocks);
      } else if (site.helper() == null && !site.isField()) {
        blocks.apply(site.name(), site.call(), data);
      } else {
        blocks.choose(TemplateValues.isTruthy(result(site, site.call())));
      }
      return null;
    }

    private void rewriteContent(CallSite site, BlockHelpers blocks) {
      StringBuffer written = output.getBuffer();
      int start = written.length();
      blocks.choose(true);
      String content = Texts.trim(budget.text(written.substring(start)));
      written.setLength(start);
      Object result = result(site, site.withContent(content.isEmpty() ? null : content));
      if (result == null) {
        blocks.choose(false);
      } else {
        output.append(Handlebars.Utils.escapeExpression(requireRoomFor(budget.text(result))));
      }
    }

    /** A missing field may have the name of a helper that needs arguments. */
    private @Nullable Object result(CallSite site, Helper.Call call) {
      Helper helper = site.helper();
      try {
        Object result =
            (helper == null || !helper.takes(call.arguments().size()))
                ? null
                : helper.body().apply(call);
        if (result instanceof CharSequence text) {
          budget.spendOn(text);
        }
        return result;
      } catch (Helper.Misuse misuse) {
        throw new IllegalArgumentException(
            "The helper at " + TemplatePlace.of(source, site.start()) + " " + misuse.getMessage(),
            misuse);
      }
    }
  }
}
