package dev.sluice.cli.internal.check.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Gzip that loses nothing in silence, where the JDK's would. */
final class Unzipped extends GZIPInputStream {
  private static final int TRAILER = 8;

  private final Zipped zipped;
  private long readAtLastFill;

  Unzipped(InputStream zipped) throws IOException {
    this(new Zipped(zipped));
  }

  private Unzipped(Zipped zipped) throws IOException {
    super(zipped, Input.CHUNK);
    this.zipped = zipped;
  }

  /** The JDK takes anything after a member that is no whole header for the end. */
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

  /** Or a buffer reads on, and loses what it has when that read finds damage. */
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

    /** Or the JDK drops the members of a joined gzip that a pipe has yet to deliver. */
    @Override
    public int available() {
      return 1;
    }
  }
}
