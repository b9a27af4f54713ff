package dev.sluice.reactor.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Limits;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Pointers;
import java.io.ByteArrayOutputStream;
import java.util.List;

/**
 * Follows JSON documents, byte by byte, to the array at a pointer. It keeps nothing of the rest.
 */
final class PointerSearch {
  /** What a byte has shown. */
  enum Finding {
    NOTHING,
    ARRAY,
    DAMAGE
  }

  /** The length of a JSON Unicode escape, which is the longest encoding of one character. */
  private static final int BYTES_PER_CHARACTER = 6;

  private final String pointer;
  private final List<String> steps;

  /** For each open container on the path, the index of its current entry, or -1 for an object. */
  private final long[] indexes;

  private final ByteArrayOutputStream key = new ByteArrayOutputStream();
  private long depth;
  private int onPath;
  private boolean inString;
  private boolean escaped;
  private boolean awaitsKey;
  private boolean isNextOnPath;
  private boolean isFound;

  PointerSearch(String pointer) {
    this.pointer = pointer;
    this.steps = Pointers.steps(pointer);
    this.indexes = new long[steps.size()];
  }

  /** Whether a document has begun and not ended. */
  boolean isOpen() {
    return depth > 0;
  }

  /**
   * Takes a byte outside the array, or its opening bracket.
   *
   * @throws UnreadableStreamException if a document ends that had no such array
   */
  Finding take(byte b, long line) {
    if (inString) {
      takeInString(b);
    } else if (Framer.isSpace(b)) {
      return Finding.NOTHING;
    } else if (awaitsKey ? b != '"' && b != '}' : depth == 0 && b != '{' && b != '[') {
      return Finding.DAMAGE;
    } else if (b == '[' && isNextOnPath && depth == steps.size()) {
      isNextOnPath = false;
      isFound = true;
      return Finding.ARRAY;
    } else if (b == '"') {
      inString = true;
      key.reset();
    } else if (b == '{' || b == '[') {
      open(b == '[');
    } else if (b == '}' || b == ']') {
      close(line);
    } else if (b == ',' && depth == onPath) {
      nextMember(indexes[onPath - 1] < 0 ? -1 : indexes[onPath - 1] + 1);
    }
    return Finding.NOTHING;
  }

  private void takeInString(byte b) {
    inString = escaped || b != '"';
    escaped = !escaped && b == '\\';
    if (!awaitsKey) {
      return;
    }
    String step = steps.get(onPath - 1);
    if (!inString) {
      awaitsKey = false;
      isNextOnPath = spells(step);
    } else if (key.size() <= BYTES_PER_CHARACTER * step.length()) {
      key.write(b);
    }
  }

  private boolean spells(String step) {
    try {
      return step.equals(JsonReader.parse('"' + key.toString(UTF_8) + '"', Limits.defaults()));
    } catch (MalformedException broken) {
      return false;
    }
  }

  private void open(boolean isArray) {
    boolean follows = (depth == 0 || isNextOnPath) && depth < steps.size();
    depth++;
    isNextOnPath = false;
    if (follows) {
      onPath++;
      nextMember(isArray ? 0 : -1);
    }
  }

  private void nextMember(long index) {
    indexes[onPath - 1] = index;
    awaitsKey = index < 0;
    isNextOnPath = index >= 0 && index == Pointers.index(steps.get(onPath - 1));
  }

  private void close(long line) {
    depth--;
    onPath = (int) Math.min(onPath, depth);
    awaitsKey = false;
    isNextOnPath = false;
    if (depth == 0 && !isFound) {
      throw new UnreadableStreamException(
          "the document that ends in line " + line + " has no array at " + pointer);
    }
    isFound &= depth > 0;
  }
}
