package dev.sluice.internal.format;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A gzip stream that avoids the cases in which {@link GZIPInputStream} silently drops data. */
public final class StrictGzipInputStream extends GZIPInputStream {
  private static final int TRAILER = 8;
  private static final int CHUNK = 64 << 10;

  private final Zipped zipped;
  private long readAtLastFill;
  private boolean isReading;

  public StrictGzipInputStream(InputStream zipped) throws IOException {
    this(new Zipped(zipped));
  }

  private StrictGzipInputStream(Zipped zipped) throws IOException {
    super(zipped, CHUNK);
    this.zipped = zipped;
  }

  /**
   * Fails on trailing bytes after the last gzip member. The JDK treats anything that is not a
   * complete header as the end of the stream.
   */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (isReading) {
      // The JDK recurses for each gzip member, so many empty members would overflow the stack.
      return 0;
    }
    int read;
    isReading = true;
    try {
      do {
        read = super.read(into, offset, length);
      } while (read == 0 && length > 0);
    } finally {
      isReading = false;
    }
    if (read < 0 && inf.getRemaining() + zipped.count - readAtLastFill > TRAILER) {
      throw new ZipException("more follows after the last member");
    }
    return read;
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    readAtLastFill = zipped.count;
  }

  /**
   * Always returns 0. Otherwise a buffering stream would keep reading, and would lose the bytes
   * that it already has if that read hit damaged data.
   */
  @Override
  public int available() {
    return 0;
  }

  private static final class Zipped extends FilterInputStream {
    long count;

    Zipped(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      int read = super.read();
      count += read < 0 ? 0 : 1;
      return read;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = super.read(into, offset, length);
      count += Math.max(read, 0);
      return read;
    }

    /**
     * Always returns 1. Otherwise the JDK would drop those members of a concatenated gzip that a
     * pipe has not delivered yet.
     */
    @Override
    public int available() {
      return 1;
    }
  }
}
