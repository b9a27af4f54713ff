package dev.sluice.internal.template;

import static java.util.Objects.requireNonNull;

import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.Template;
import dev.sluice.Limit;
import dev.sluice.LimitException;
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
  private record Parsed(RewrittenTemplate words, Template template) {
    static Parsed of(String source, Limits limits) {
      RewrittenTemplate words = TemplateScan.of(source, limits);
      return new Parsed(words, ConfinedHandlebars.parse(words.drain()));
    }
  }

  /** Carries a checked exception from a user's helper past handlebars.java, which would wrap it. */
  private static final class Smuggled extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Smuggled(Exception thrown) {
      super(thrown);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    <E extends Throwable> E original() throws E {
      throw (E) requireNonNull(getCause());
    }
  }

  private final String source;

  private final Map<String, Helper> helpers;
  private final Set<Integer> blocksWithArgument;
  private final Limits limits;

  // Parsed again on first use, to save memory: a document may hold many unrendered templates.
  private volatile @Nullable Parsed parsed;

  /** Compiling charges the validation's budget, if any. Each rendering has a budget of its own. */
  CompiledTemplate(String source, Map<String, Helper> helpers, Limits limits) {
    this.source = source;
    this.limits = WorkBudget.detached(limits);
    try {
      Parsed checked = Parsed.of(source, limits);
      this.helpers = checked.words.named(helpers);
      var trial = new TemplateTrial(source, checked.words, helpers, limits);
      trial.run(checked.template, TemplateScope.root(null));
      this.blocksWithArgument = Set.copyOf(trial.blocksWithArgument);
    } catch (StackOverflowError overflow) {
      throw tooDeep(limits);
    }
  }

  @Override
  public String apply(@Nullable Object given) {
    Object data = Plain.of(given, limits);
    try {
      Parsed ready = parsed;
      if (ready == null) {
        ready = Parsed.of(source, limits);
        parsed = ready;
      }
      var pass = new PassWithData(ready.words, data);
      pass.run(ready.template, TemplateScope.root(data));
      return pass.output.toString();
    } catch (Smuggled smuggled) {
      throw smuggled.<RuntimeException>original();
    } catch (StackOverflowError overflow) {
      throw tooDeep(limits);
    }
  }

  /** The stack can overflow before the depth limit, if the limit is high or the stack small. */
  private static LimitException tooDeep(Limits limits) {
    return new LimitException(Limit.TEMPLATE_DEPTH, limits.get(Limit.TEMPLATE_DEPTH));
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

    PassWithData(RewrittenTemplate words, @Nullable Object data) {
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
      } catch (RuntimeException unchecked) {
        throw unchecked;
      } catch (Exception checked) {
        throw new Smuggled(checked);
      }
    }
  }
}
