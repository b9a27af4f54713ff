package dev.sluice.cli.internal.check.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A gzip stream that avoids the cases in which {@link GZIPInputStream} silently drops data. */
final class StrictGzipInputStream extends GZIPInputStream {
  private static final int TRAILER = 8;

  private final Zipped zipped;
  private long readAtLastFill;

  StrictGzipInputStream(InputStream zipped) throws IOException {
    this(new Zipped(zipped));
  }

  private StrictGzipInputStream(Zipped zipped) throws IOException {
    super(zipped, Input.CHUNK);
    this.zipped = zipped;
  }

  /**
   * Fails on trailing bytes after the last gzip member. The JDK treats anything that is not a
   * complete header as the end of the stream.
   */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = super.read(into, offset, length);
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
