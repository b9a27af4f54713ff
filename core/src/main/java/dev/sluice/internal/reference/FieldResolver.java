package dev.sluice.internal.reference;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.run.Ancestor;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Container;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;

/**
 * Finds the cleaned value of another field. The compiler has ordered that field before the
 * referring one.
 */
public record FieldResolver(FieldPath path) implements Resolver {
  @Override
  public Object resolve(Scope scope) {
    Ancestor here = scope.parent();
    if (here == null) {
      return Resolution.Gap.UNSET;
    }
    // The common case, a sibling, needs no search.
    Object sibling = path.isName() ? here.settled(path.segment(0)) : null;
    if (sibling != null) {
      return resolution(sibling, 1, scope);
    }
    // Prefer a declared field in an outer object to an undeclared one nearby, which any sender
    // could add to shadow it.
    Ancestor start = here.declaring(path);
    if (start == null) {
      start = here.nearest(path, place -> has(place, path.segment(0)));
    }
    if (start == null) {
      return Resolution.Gap.UNSET;
    }
    Ancestor.Target target = here.target(start, path);
    if (target.isCircular(path)) {
      return Resolution.Gap.UNSET;
    }
    Ancestor place = target.place();
    Object outcome = place.settled(path.segment(target.segment()));
    return outcome != null
        ? resolution(outcome, target.segment() + 1, scope)
        : peek(place.container, place.args, place.input, target.segment(), scope);
  }

  private static boolean has(Ancestor place, String key) {
    return place.container.admits(key, place.args)
        && Nothing.child(place.input, key) != Nothing.MISSING;
  }

  /**
   * Validates a field on demand, before its regular turn, by descending to the first node without
   * references of its own. This is needed for keys without their own schema and for objects that
   * refer into each other.
   */
  private Object peek(Container container, Args args, Object input, int segment, Scope scope) {
    String key = path.segment(segment);
    Node node = container.nodeFor(key, args);
    Object value = Nothing.child(input, key);
    if (node == null || (value == Nothing.MISSING && container.members(args).slot(key) < 0)) {
      return container.admits(key, args)
          ? resolution(value, segment + 1, scope)
          : Resolution.Gap.UNSET;
    }
    Container inner = node.resolved().directContainer();
    if (node.refersOutward() && inner != null && path.isLiteral(segment + 1)) {
      return peek(inner, node.resolved().literals(), value, segment + 1, scope);
    }
    if (node.refersOutward()) {
      return Resolution.Gap.UNSET;
    }
    Object outcome =
        scope
            .state()
            .remember(
                node, value, () -> container.check(node, key, value, args, scope.tentative()));
    return Pending.then(outcome, cleaned -> resolution(cleaned, segment + 1, scope));
  }

  private Resolution resolution(Object member, int from, Scope scope) {
    return Resolution.ofField(
        from == path.size()
            ? member
            : scope.state().remember(this, member, () -> PathSearch.find(path, member, from)));
  }
}
