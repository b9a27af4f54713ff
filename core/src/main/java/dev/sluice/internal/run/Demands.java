package dev.sluice.internal.run;

import dev.sluice.spi.Option;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the options of one node say about a value being there. Each fills in its part through its
 * {@link Role}, and {@link Admission} alone acts on them.
 */
public final class Demands {
  private boolean isRequired;
  private boolean isOptional;
  @Nullable Boolean nullable;
  @Nullable Object fallback;
  boolean isForbidden;
  boolean stripsEmpty;

  private Demands() {}

  public static Demands of(Args args) {
    var demands = new Demands();
    for (int index = 0; index < args.size(); index++) {
      demands.add(args.option(index), args);
    }
    return demands;
  }

  private <A> void add(Option<?, A> option, Args args) {
    BiConsumer<Demands, A> demand = option.reader() instanceof Role<A> role ? role.demand() : null;
    A argument = demand == null ? null : args.get(option);
    if (demand != null && argument != null) {
      demand.accept(this, argument);
    }
  }

  /**
   * Returns whether the value may be absent, or null if no option says. Required beats optional.
   */
  public @Nullable Boolean optional() {
    return (isRequired || isOptional) ? !isRequired : null;
  }

  public void require(boolean required) {
    isRequired |= required;
    isOptional |= !required;
  }

  public void forbid(boolean forbidden) {
    isForbidden |= forbidden;
  }

  public void takeNull(boolean taken) {
    nullable = taken;
  }

  public void fallBackOn(Object value) {
    fallback = value;
  }

  public void stripEmpty(boolean strips) {
    stripsEmpty = strips;
  }

  /**
   * Whether cleaning may empty a value, through the node's own options or through nested schemas
   * for the same value. Only nested schemas that pass {@code handOn} are considered.
   */
  public static boolean mayEmpty(Args literals, Predicate<List<Node>> handOn) {
    return literals.options().stream()
        .anyMatch(
            option -> {
              Nested.Shape shape = Nested.shapeOf(option);
              if (shape == null || !shape.servesSameValue()) {
                return Trait.AFTER_CLEANING.isOn(option)
                    || (option.reader() instanceof Role<?> role && role.scoping() != null);
              }
              Object argument = literals.get(option);
              List<Node> inner = argument == null ? List.of() : Nested.nodesIn(argument);
              return argument == null
                  || (handOn.test(inner)
                      && inner.stream().anyMatch(node -> mayEmpty(node.literals(), handOn)));
            });
  }
}
