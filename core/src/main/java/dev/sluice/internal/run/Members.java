package dev.sluice.internal.run;

import dev.sluice.internal.data.KeyNames;
import dev.sluice.internal.data.Nothing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys of an object or the positions of an array, each with its node. Members are checked in
 * declared order, except that a member comes after those that it refers to.
 */
public final class Members {
  public static final Members NONE = new Members(Map.of());

  private static final int[] NO_SLOTS = {};
  private static final int MISSES_PER_CHANGE = 1024;

  private final KeyNames names;
  private final Node[] nodes;

  // The compiler sets these two while it links references.
  private final int[][] needs;
  private int[] order;

  // The order in which keys are expected. It is only a hint, so a race between threads does no
  // harm.
  private KeyOrder expected;
  private int misses;

  // Computed lazily, after references are linked. A race is harmless: all threads get one result.
  private int needed = -1;

  public Members(Map<String, Node> members) {
    names = new KeyNames(members.keySet());
    nodes = members.values().toArray(Node[]::new);
    needs = new int[nodes.length][];
    order = IntStream.range(0, nodes.length).toArray();
    Arrays.fill(needs, NO_SLOTS);
    expected = new KeyOrder(Set.of(), this);
  }

  public KeyNames keys() {
    return names;
  }

  public int size() {
    return nodes.length;
  }

  public String name(int slot) {
    return names.name(slot);
  }

  public List<String> names() {
    return IntStream.range(0, nodes.length).mapToObj(names::name).toList();
  }

  public Node node(int slot) {
    return nodes[slot];
  }

  /** Returns a slot's node if it refers to no other member; null if it does, or for slot -1. */
  public @Nullable Node independent(int slot) {
    return slot < 0 || nodes[slot].refersOutward() ? null : nodes[slot];
  }

  /** Returns how many members are {@linkplain Node#isNeeded needed}. */
  public int needed() {
    int known = needed;
    if (known < 0) {
      known = (int) Stream.of(nodes).filter(Node::isNeeded).count();
      needed = known;
    }
    return known;
  }

  public boolean areIndependent() {
    for (Node node : nodes) {
      if (node.refersOutward()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the slot of a name, or -1. */
  public int slot(String name) {
    return names.slot(name);
  }

  /** Returns the slot of a name, trying {@code likely} first: keys mostly come as declared. */
  public int slot(String name, int likely) {
    return likely < nodes.length && names.name(likely).equals(name) ? likely : slot(name);
  }

  /** Returns the interned instance of a declared name, which is quicker to look up. */
  String sameName(String name) {
    int slot = slot(name);
    return slot < 0 ? name : name(slot);
  }

  public KeyOrder expectedOrder() {
    return expected;
  }

  /** Learns a new key order. This allocates, so it happens only once in many misses. */
  public void learnOrder(Map<String, ?> object) {
    // All schemas without keys share one instance, so their orders say nothing about each other.
    if (nodes.length > 0 && misses++ % MISSES_PER_CHANGE == 0) {
      expected = new KeyOrder(object.keySet(), this);
    }
  }

  /** Returns what a container holds for each member, or {@link Nothing}. */
  public Object[] valuesIn(Object container) {
    Object[] values = new Object[nodes.length];
    for (int slot = 0; slot < values.length; slot++) {
      values[slot] =
          container instanceof ArrayList<?> list
              ? Nothing.entry(list, slot)
              : Nothing.memberOrMissing(container, names.name(slot));
    }
    return values;
  }

  /** Returns the slot that is checked, and reported, at this turn. */
  public int slotAt(int turn) {
    return order[turn];
  }

  int[] needs(int slot) {
    return needs[slot];
  }

  /** Puts {@code first} before {@code slot}. Returns false if that would create a cycle. */
  public boolean order(int first, int slot) {
    if (withNeeds(first, new LinkedHashSet<>()).contains(slot)) {
      return false;
    }
    needs[slot] =
        IntStream.concat(IntStream.of(needs[slot]), IntStream.of(first)).distinct().toArray();
    Set<Integer> ordered = new LinkedHashSet<>();
    IntStream.range(0, nodes.length).forEach(each -> withNeeds(each, ordered));
    order = ordered.stream().mapToInt(Integer::intValue).toArray();
    return true;
  }

  private Set<Integer> withNeeds(int slot, Set<Integer> ordered) {
    if (!ordered.contains(slot)) {
      IntStream.of(needs[slot]).forEach(first -> withNeeds(first, ordered));
      ordered.add(slot);
    }
    return ordered;
  }
}
