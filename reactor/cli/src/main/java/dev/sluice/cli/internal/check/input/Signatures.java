package dev.sluice.cli.internal.check.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** Recognizes files by their first bytes. */
final class Signatures {
  private static final String UNPACK = "; unpack it first, or pipe it in";
  private static final String CONVERT = "; convert it to CSV or NDJSON first";

  private static final Map<String, String> UNREADABLE =
      Map.of(
          "PAR1\025", "Parquet" + CONVERT,
          "Obj\001", "Avro" + CONVERT,
          "ARROW1\0", "Arrow" + CONVERT,
          "SQLite format 3\0", "an SQLite database" + CONVERT,
          "\320\317\021\340", "an old Excel or Office file" + CONVERT,
          "PK\003\004", "a zip archive, as an Excel workbook also is; unpack it, or save it as CSV",
          "(\265/\375", "packed with zstd" + UNPACK,
          "BZh91AY&SY", "packed with bzip2" + UNPACK,
          "\3757zXZ\0", "packed with xz" + UNPACK,
          "7z\274\257", "a 7z archive" + UNPACK);

  private Signatures() {}

  static boolean isGzip(InputStream in) throws IOException {
    return startsWith(in, "\037\213");
  }

  static boolean hasUtf8Mark(InputStream in) throws IOException {
    return startsWith(in, "\357\273\277");
  }

  /** Rejects known binary formats, which would otherwise produce one reject per line feed byte. */
  static void requireText(InputStream in) throws IOException {
    for (Map.Entry<String, String> format : UNREADABLE.entrySet()) {
      if (startsWith(in, format.getKey())) {
        throw new IOException("it is " + format.getValue());
      }
    }
  }

  /** Stops at the first difference, so that it does not block on a live stream. */
  private static boolean startsWith(InputStream in, String signature) throws IOException {
    in.mark(signature.length());
    int matched = 0;
    while (matched < signature.length() && in.read() == signature.charAt(matched)) {
      matched++;
    }
    in.reset();
    return matched == signature.length();
  }
}
