package dev.sluice.internal.reference;

import dev.sluice.Schema;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.reference.Resolution.Gap;
import dev.sluice.internal.run.Ancestor;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Presence;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cleaned value of another field. The linker puts that field before the referring one
 * where it can. Any other, such as a later entry of the same list, is checked ahead of its turn.
 */
public final class FieldResolver implements Resolver {
  /** The outcome for a member that is already pending, and cannot be awaited twice. */
  private static final Failure UNDER_WAY = Failure.of("reference");

  /** The faults that a value may have only because some of its references were postponed. */
  private static final Set<String> DOUBTFUL = Set.of("reference", "ambiguous");

  private final FieldPath path;

  /**
   * The container schemas in which a path that begins with a pattern can start. Set by the linker.
   */
  private final Set<Schema> starts = Collections.newSetFromMap(new IdentityHashMap<>());

  // The keys under which a validation remembers searches.
  private final Object searches = new Object();
  private final Object views = new Object();
  private final Object searchesAhead = new Object();

  public FieldResolver(FieldPath path) {
    this.path = path;
  }

  public FieldPath path() {
    return path;
  }

  /** Records that the path's first segment can match a key that this container declares. */
  public void mayStartIn(Ancestor place) {
    starts.add(place.args.schema());
  }

  /**
   * Returns the nearest container that declares what the path begins with; the root for {@code /a}.
   */
  public @Nullable Ancestor declaring(Ancestor here) {
    return path.isAbsolute()
        ? here.root()
        : here.nearest(
            path,
            place ->
                place.members().slot(path.segment(0)) >= 0 || starts.contains(place.args.schema()));
  }

  @Override
  public Object resolve(Scope scope) {
    Ancestor here = scope.parent();
    // The linker lets this happen only to a definition that is also used further down.
    Ancestor nearest = here == null ? null : here.up(path.parentLevels());
    if (here == null || nearest == null) {
      return Resolution.Absent.NOTHING;
    }
    // The common case, a sibling, needs no search.
    Object sibling = path.isName() ? here.settled(path.segment(0)) : null;
    if (sibling != null) {
      return resolution(scope.state().referenced(views, sibling), here, 1);
    }
    // A declared field in an outer object wins over an undeclared one nearby, which any sender
    // could add.
    Ancestor start = declaring(here);
    if (start == null) {
      start = here.nearest(path, this::hasStart);
    }
    if (start == null && path.isLiteral(0)) {
      return resolution(Nothing.MISSING, nearest, 0);
    }
    Ancestor.Target target = here.target(start == null ? nearest : start, path);
    return find(target.place(), target.segment(), here);
  }

  private boolean hasStart(Ancestor place) {
    return keys(place, 0)
        .anyMatch(
            key ->
                place.container.admits(key, place.args)
                    && Nothing.memberOrMissing(place.input, key) != Nothing.MISSING);
  }

  private Object find(Ancestor place, int segment, Ancestor here) {
    Object settled = path.isLiteral(segment) ? place.settled(path.segment(segment)) : null;
    if (settled != null) {
      return resolution(
          inside(place.scope.state().referenced(views, settled), segment + 1, place),
          place,
          segment + 1);
    }
    // A pattern over the declared siblings leaves out the referring value itself.
    if (place == here && !path.isLiteral(segment) && here.members().slot(here.key) >= 0) {
      return search(
          place,
          segment,
          keys(place, segment).filter(key -> !key.equals(here.key)).toList(),
          here.isAhead);
    }
    return place
        .scope
        .state()
        .remember(
            here.isAhead ? searchesAhead : searches,
            place.input,
            () -> search(place, segment, keys(place, segment).toList(), here.isAhead));
  }

  private Object inside(Object member, int from, Ancestor place) {
    return from == path.size()
        ? member
        : place.scope.state().remember(this, member, () -> PathSearch.find(path, member, from));
  }

  /** Returns the keys of a container at which the path can go on: first those that are declared. */
  private Stream<String> keys(Ancestor place, int segment) {
    return path.isLiteral(segment)
        ? Stream.of(path.segment(segment))
        : Stream.concat(place.members().names().stream(), PathSearch.keys(place.input))
            .distinct()
            .filter(key -> path.matches(segment, key));
  }

  private Object search(Ancestor place, int segment, List<String> keys, boolean isAhead) {
    if (isAhead && keys.stream().anyMatch(key -> refersOnward(place, key))) {
      return Gap.POSTPONED;
    }
    return Sequence.all(
        keys.size(),
        index -> member(place, keys.get(index)),
        outcomes -> {
          Map<String, Object> members = new LinkedHashMap<>();
          for (int index = 0; index < outcomes.length && outcomes[index] != null; index++) {
            members.put(keys.get(index), place.scope.state().referenced(views, outcomes[index]));
          }
          if (!path.isLiteral(segment)
              && !path.isAnyDepth(segment)
              && place.scope.is(Scope.PARTIAL)
              && members.containsValue(Nothing.MISSING)) {
            // The stored object may have the keys that a patch leaves out, so the matches are not
            // known.
            return new Resolution.Absent(Presence.UNKNOWN);
          }
          Object found = PathSearch.find(path, members, segment);
          return found instanceof Failure failure && isDoubtful(failure)
              ? Gap.UNUSABLE
              : resolution(found, place, segment);
        });
  }

  private static boolean isDoubtful(Failure failure) {
    return failure.faults().stream().anyMatch(fault -> DOUBTFUL.contains(fault.code()));
  }

  /** Whether a member has not been checked yet, and has references of its own. */
  private static boolean refersOnward(Ancestor place, String key) {
    Node node = place.container.nodeFor(key, place.args);
    return node != null && node.refersOutward() && place.settled(key) == null;
  }

  /** Returns the outcome of a member, which is checked now if it has not had its turn. */
  private static Object member(Ancestor place, String key) {
    Object settled = place.settled(key);
    if (settled != null) {
      return settled;
    }
    Node node = place.container.nodeFor(key, place.args);
    Object value = Nothing.memberOrMissing(place.input, key);
    if (value instanceof Pending) {
      return UNDER_WAY;
    } else if (node == null
        || value instanceof Failure
        || (value == Nothing.MISSING && place.members().slot(key) < 0)) {
      return node != null || place.container.admits(key, place.args) ? value : Nothing.MISSING;
    }
    return place.container.check(node, key, value, place.args, place.aheadAt(key));
  }

  /** A patch replaces a list whole, so a value missing inside a list is absent, not unknown. */
  private Resolution resolution(Object outcome, Ancestor place, int from) {
    return Resolution.ofField(
        outcome,
        outcome == Nothing.MISSING
            && place.scope.is(Scope.PARTIAL)
            && IntStream.range(from, path.size())
                .allMatch(index -> Pointers.index(path.segment(index)) < 0));
  }
}
