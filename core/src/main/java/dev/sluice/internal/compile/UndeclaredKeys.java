package dev.sluice.internal.compile;

import dev.sluice.SchemaException;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Spelling;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.model.FieldPath;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Collects the references to a key that no schema declares, where one with a similar name exists.
 * An open object may have such a key, but more likely it is misspelt and its option is never set.
 */
final class UndeclaredKeys {
  private record Segment(NodeInfo.FieldUse use, int index) {}

  private final Map<Segment, String> hints = new LinkedHashMap<>();

  /** A definition can be used in several places, and it is enough that one declares the key. */
  private final Set<Segment> found = new HashSet<>();

  void found(NodeInfo.FieldUse use, int index) {
    found.add(new Segment(use, index));
  }

  void missed(NodeInfo.FieldUse use, int index, List<String> declared) {
    String key = use.path().segment(index);
    String hint = Pointers.index(key) < 0 ? Spelling.hint(key, declared) : "";
    if (!hint.isEmpty()) {
      hints.putIfAbsent(new Segment(use, index), hint);
    }
  }

  List<SchemaException.Mistake> warnings() {
    return hints.entrySet().stream()
        .filter(hint -> !found.contains(hint.getKey()))
        .map(hint -> warning(hint.getKey(), hint.getValue()))
        .toList();
  }

  private static SchemaException.Mistake warning(Segment segment, String hint) {
    FieldPath path = segment.use.path();
    return segment
        .use
        .origin()
        .mistake(
            "the reference to "
                + Texts.quote(path.toString())
                + " leads to a key "
                + Texts.quote(path.segment(segment.index))
                + " that no schema declares"
                + hint);
  }
}
