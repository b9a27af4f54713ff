package dev.sluice.internal.template;

import static java.util.Objects.requireNonNull;

import com.github.jknack.handlebars.Context;
import com.github.jknack.handlebars.HandlebarsException;
import com.github.jknack.handlebars.Options;
import com.github.jknack.handlebars.PathExpression;
import com.github.jknack.handlebars.Template;
import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One pass of the library through a template. It answers the library's questions for fields and
 * helpers, counts the work, and takes the output.
 */
abstract class TemplatePass {
  /** The library passes a context's model as the first argument of a helper that has none. */
  private static final Object NO_ARGUMENT = new Object();

  final RenderBudget budget;
  final StringWriter output = new StringWriter();
  private final RewrittenTemplate words;
  private final Map<String, Helper> helpers;

  TemplatePass(RewrittenTemplate words, Map<String, Helper> helpers, Limits limits) {
    this.words = words;
    this.helpers = helpers;
    this.budget = new RenderBudget(limits);
  }

  abstract @Nullable Object field(TemplatePath path, TemplateScope scope);

  /** Returns the value of a tag or sub-expression. A block writes its output, and returns null. */
  abstract @Nullable Object call(CallSite site, TemplateScope scope);

  final void run(Template part, TemplateScope scope) {
    budget.spend(1);
    // Each text and tag is a step, whatever it does.
    if (part instanceof Iterable<?> nodes) {
      nodes.forEach(node -> budget.spend(1));
    }
    try {
      part.apply(new ConfinedContext(scope), output);
      requireRoomFor("");
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    } catch (HandlebarsException wrapped) {
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
  }

  final String requireRoomFor(String text) {
    budget
        .limits()
        .require(Limit.TEMPLATE_OUTPUT, (long) output.getBuffer().length() + text.length());
    return text;
  }

  /** What the library calls for every helper, and for a field that it did not find. */
  static @Nullable Object onCall(@Nullable Object first, Options options) {
    return ((ConfinedContext) options.context).call(first, options);
  }

  private CallSite site(@Nullable Object first, Options options, TemplateScope scope) {
    List<@Nullable Object> arguments = new ArrayList<>(Arrays.asList(options.params));
    if (first != NO_ARGUMENT) {
      arguments.add(0, first);
    }
    arguments.replaceAll(Opaque::open);
    Object start = options.hash.remove(RewrittenTemplate.START);
    boolean isInverted = options.hash.remove(RewrittenTemplate.INVERTED) != null;
    Map<String, @Nullable Object> named = new HashMap<>();
    options.hash.forEach((key, value) -> named.put(nameOf(key), Opaque.open(value)));
    budget.spend(arguments.size() + named.size());
    var path = (TemplatePath) words.meaning(options.helperName);
    String name = path.simpleName();
    return new CallSite(
        path,
        (name == null || CallSite.RESERVED.contains(name)) ? null : helpers.get(name),
        new Helper.Call(Collections.unmodifiableList(arguments), named, budget),
        options.tagType.inline()
            ? null
            : new BlockHelpers(
                this,
                scope,
                isInverted ? options.inverse : options.fn,
                isInverted ? options.fn : options.inverse,
                options.blockParams.stream().map(this::nameOf).toList()),
        start instanceof Integer index ? index : 0);
  }

  private String nameOf(String word) {
    return requireNonNull(words.simpleName(word));
  }

  /**
   * Keeps the library from looking into a value or calling it. All that it can do is print it,
   * within the limits.
   */
  private record Opaque(Object value, TemplatePass pass) {
    static @Nullable Object open(@Nullable Object given) {
      return given instanceof Opaque opaque ? opaque.value : given;
    }

    @Override
    public String toString() {
      return pass.requireRoomFor(pass.budget.text(value));
    }
  }

  /**
   * Stands in for the library's own context, which calls getters and shows its bookkeeping to the
   * template.
   */
  private final class ConfinedContext extends Context {
    private final TemplateScope scope;

    ConfinedContext(TemplateScope scope) {
      super(NO_ARGUMENT);
      this.scope = scope;
      this.data = new HashMap<>();
    }

    @Override
    public @Nullable Object get(List<PathExpression> word) {
      Object meant = words.meaning(word.toString());
      return hidden(
          meant instanceof TemplatePath path ? field(path, scope) : Nothing.unwrap(meant));
    }

    @Nullable Object call(@Nullable Object first, Options options) {
      return hidden(TemplatePass.this.call(site(first, options, scope), scope));
    }

    private @Nullable Object hidden(@Nullable Object value) {
      return value == null ? null : new Opaque(value, TemplatePass.this);
    }
  }
}
