package dev.sluice.reactor.records;

import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Buffers the first lines of a stream until they show which framer it needs. The layout is
 * consulted only at positions determined by the content, so its answer cannot depend on chunk
 * boundaries.
 */
final class HeadFramer implements Framer {
  private static final int MAX_HEAD = 1 << 20;

  /** Chooses a framer from the head of a stream. */
  interface Layout {
    /** Returns a framer if the first non-whitespace byte determines it, and otherwise null. */
    default @Nullable Framer byFirstByte(byte first) {
      return null;
    }

    /**
     * Whether the head is enough to choose a framer. It holds {@code lines} non-blank lines and
     * ends with the last of them.
     */
    boolean isSettledBy(byte[] head, int lines);

    /** Returns the framer for a head that is sufficient, or that cannot grow any further. */
    Framer choose(byte[] head);
  }

  private final Layout layout;
  private ByteArrayOutputStream head = new ByteArrayOutputStream();
  private int lines;
  private boolean lineHasText;
  private @Nullable Framer chosen;

  HeadFramer(Layout layout) {
    this.layout = layout;
  }

  @Override
  public void feed(byte[] bytes, int from, int to) {
    int at = from;
    while (chosen == null && at < to) {
      Framer framer = take(bytes[at++]);
      if (framer != null) {
        handOver(framer);
      }
    }
    if (chosen != null) {
      chosen.feed(bytes, at, to);
    }
  }

  @Override
  public void finish() {
    (chosen == null ? handOver(layout.choose(head.toByteArray())) : chosen).finish();
  }

  @Override
  public void breakOff() {
    // A single line yields no record: it is either a header or the start of an incomplete record.
    if (chosen == null && lines > 1) {
      handOver(layout.choose(head.toByteArray()));
    }
    if (chosen != null) {
      chosen.breakOff();
    }
  }

  private @Nullable Framer take(byte b) {
    head.write(b);
    if (head.size() >= MAX_HEAD) {
      return layout.choose(head.toByteArray());
    }
    if (!lineHasText && !Framer.isSpace(b)) {
      lineHasText = true;
      return lines == 0 ? layout.byFirstByte(b) : null;
    }
    if (lineHasText && Framer.isLineBreak(b)) {
      lineHasText = false;
      byte[] seen = head.toByteArray();
      return layout.isSettledBy(seen, ++lines) ? layout.choose(seen) : null;
    }
    return null;
  }

  private Framer handOver(Framer framer) {
    chosen = framer;
    framer.feed(head.toByteArray(), 0, head.size());
    head = new ByteArrayOutputStream(0);
    return framer;
  }
}
