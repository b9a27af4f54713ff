package dev.sluice.internal.run;

import dev.sluice.Limits;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Interceptor.Phase;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The reader of an option that does something other than apply a rule to the value. It carries that
 * part of the declaration, as {@link Nested} does for an option that holds schemas.
 *
 * @param wording changes the failures of the node that has the option
 * @param scoping gives the scope of the node and of all inside it
 * @param view makes the option's argument of a field that a reference has found
 */
public record Role<A>(
    Reader<A> reader,
    Set<Trait> traits,
    Map<Phase, Interceptor> interceptors,
    @Nullable Wording<A> wording,
    Option.@Nullable Constraint<A> warning,
    @Nullable BiFunction<A, Scope, Scope> scoping,
    @Nullable BiConsumer<A, Shortcut> narrowing,
    @Nullable BiConsumer<Demands, A> demand,
    @Nullable UnaryOperator<Object> view)
    implements Reader<A> {
  /** Changes a failure. Of the other arguments it sees the literal and the up-front ones. */
  public interface Wording<A> {
    Failure apply(Failure failure, A argument, Args others);
  }

  public static <A> Role<A> of(Reader<A> reader, Trait... traits) {
    return new Role<>(reader, Set.of(traits), Map.of(), null, null, null, null, null, null);
  }

  /** Returns the role of an option that wants texts, and so reads a field as it is shown. */
  public static <A> Role<A> ofText(Reader<A> reader, Trait... traits) {
    return of(reader, traits).sees(Views::texts);
  }

  /** Whether a reference in an option's argument is resolved first, even if there is no value. */
  public static boolean isUpFront(Option<?, ?> option) {
    return option.reader() instanceof Role<?> role
        && !role.traits.contains(Trait.FALLBACK)
        && (role.wording != null
            || role.scoping != null
            || role.demand != null
            || role.interceptors.containsKey(Phase.VERDICT));
  }

  /** Gives the option an interceptor, which also runs if a reference leaves the option unset. */
  public Role<A> intercepts(Phase phase, Interceptor interceptor) {
    return new Role<>(
        reader,
        traits,
        Map.of(phase, interceptor),
        wording,
        warning,
        scoping,
        narrowing,
        demand,
        view);
  }

  public Role<A> words(Wording<A> wording) {
    return new Role<>(
        reader, traits, interceptors, wording, warning, scoping, narrowing, demand, view);
  }

  /** Lets the self-check warn about a literal argument that is valid but probably a mistake. */
  public Role<A> warns(Option.Constraint<A> warning) {
    return new Role<>(
        reader, traits, interceptors, wording, warning, scoping, narrowing, demand, view);
  }

  /** Lets all schemas inside inherit the option. */
  public Role<A> inherited(BiFunction<A, Scope, Scope> scoping) {
    return new Role<>(
        reader, traits, interceptors, wording, warning, scoping, narrowing, demand, view);
  }

  /** Lets the option say which values its rule surely hands on unchanged. */
  public Role<A> narrows(BiConsumer<A, Shortcut> narrowing) {
    return new Role<>(
        reader, traits, interceptors, wording, warning, scoping, narrowing, demand, view);
  }

  /** Lets the option affect whether the value must be present. */
  public Role<A> demands(BiConsumer<Demands, A> demand) {
    return new Role<>(
        reader, traits, interceptors, wording, warning, scoping, narrowing, demand, view);
  }

  /**
   * Gives the option one of the {@link Views} of a field. Without one it gets the plain value
   * before any output.
   */
  public Role<A> sees(UnaryOperator<Object> view) {
    return new Role<>(
        reader, traits, interceptors, wording, warning, scoping, narrowing, demand, view);
  }

  @Override
  public @Nullable A read(Object argument, Limits limits) {
    return reader.read(argument, limits);
  }

  @Override
  public Map<String, Object> form() {
    return reader.form();
  }
}
