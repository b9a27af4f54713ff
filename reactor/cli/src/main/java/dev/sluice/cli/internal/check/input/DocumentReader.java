package dev.sluice.cli.internal.check.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.cli.internal.check.input.Entry.Original;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.format.Document;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Encoding;
import dev.sluice.internal.format.Format;
import dev.sluice.internal.format.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an input whose format has to be in memory as a whole. */
record DocumentReader(InputOptions options, Limits limits, InputListener listener) {
  /** The line of each key is noted only up to this size, because it takes much memory. */
  static final int MAX_LOCATED = 1 << 20;

  private static final int XML_DECLARATION_LENGTH = 200;

  /**
   * Finds the encoding in an XML declaration. UTF names are ignored, because an editor that saves
   * in another encoding leaves "UTF-8" in place.
   */
  private static final Pattern XML_ENCODING =
      Pattern.compile("(?i)<\\?xml[^>]*\\sencoding\\s*=\\s*[\"'](?!utf)([a-z][\\w.-]*)");

  List<Entry> read(InputStream in, Format format) throws IOException {
    int max = limits.get(Limit.DOCUMENT_SIZE);
    byte[] bytes = in.readNBytes(max);
    byte[] more = in.readNBytes(Input.CHUNK);
    if (more.length > 0) {
      listener.overflow(ByteBuffer.wrap(bytes), 0);
      for (; more.length > 0; more = in.readNBytes(Input.CHUNK)) {
        listener.overflow(ByteBuffer.wrap(more), 0);
      }
      var cause = new LimitException(Limit.DOCUMENT_SIZE, max);
      return List.of(DocumentEntry.broken(cause, new Original(ByteBuffer.allocate(0), "", true)));
    }
    String text = null;
    try {
      text = decode(bytes, format);
      return entries(text, format, new Original(ByteBuffer.wrap(bytes), text, false));
    } catch (MalformedException | LimitException e) {
      String shown = text == null ? new String(bytes, UTF_8) : text;
      return List.of(DocumentEntry.broken(e, new Original(ByteBuffer.wrap(bytes), shown, false)));
    }
  }

  private String decode(byte[] bytes, Format format) {
    Encoding evident = Encoding.detect(bytes, bytes.length);
    boolean marked = evident != null && evident.markLength() > 0;
    return options
        .charset()
        .or(() -> format == Format.XML ? declaredCharset(bytes) : Optional.empty())
        .filter(charset -> !marked)
        .map(charset -> TextDecoder.decode(bytes, charset))
        .orElseGet(
            () -> TextDecoder.decode(bytes, notice -> listener.notice("the file " + notice)));
  }

  private static Optional<Charset> declaredCharset(byte[] xml) {
    Matcher declared =
        XML_ENCODING.matcher(
            new String(xml, 0, Math.min(xml.length, XML_DECLARATION_LENGTH), ISO_8859_1));
    return declared.lookingAt() && Charset.isSupported(declared.group(1))
        ? Optional.of(Charset.forName(declared.group(1)))
        : Optional.empty();
  }

  private List<Entry> entries(String text, Format format, Original original) throws IOException {
    List<Document> documents =
        Documents.readAll(text, format, limits, text.length() <= MAX_LOCATED);
    if (documents.stream().map(Document::value).anyMatch(DocumentReader::holdsNonFinite)) {
      listener.notice("JSON has no infinity or NaN, so such a number is written as a text");
    }
    String pointer = requireNonNullElse(options.recordsAt(), "");
    List<Entry> entries = new ArrayList<>();
    for (Document document : documents) {
      List<?> records = options.records() ? recordsIn(document, pointer, text, format) : null;
      if (records == null) {
        Optional<Original> whole = Optional.of(original).filter(unused -> documents.size() == 1);
        entries.add(entry(entries.size(), document.value(), document, "", whole));
      } else {
        for (int i = 0; i < records.size(); i++) {
          entries.add(
              entry(entries.size(), records.get(i), document, pointer + "/" + i, Optional.empty()));
        }
      }
    }
    return entries;
  }

  /** Returns null if the document is one record. */
  private @Nullable List<?> recordsIn(Document document, String pointer, String text, Format format)
      throws IOException {
    if (!pointer.isEmpty()) {
      return recordsAt(pointer, document, format);
    }
    return format == Format.XML ? children(text, document) : records(document.value(), format);
  }

  private static boolean holdsNonFinite(@Nullable Object value) {
    if (value instanceof Number number) {
      return !Decimals.isFinite(number);
    }
    Collection<?> parts =
        value instanceof Map<?, ?> map
            ? map.values()
            : value instanceof List<?> list ? list : List.of();
    // A loop, since a stream would take too much of the stack for the deepest documents.
    for (Object part : parts) {
      if (holdsNonFinite(part)) {
        return true;
      }
    }
    return false;
  }

  private static List<?> recordsAt(String pointer, Document document, Format format)
      throws IOException {
    Object found = Nothing.descendant(Nothing.wrap(document.value()), Pointers.steps(pointer));
    if (found instanceof List<?> list) {
      return list;
    }
    if (format == Format.XML && found != Nothing.MISSING) {
      // An XML element that occurs only once is not parsed as a list.
      return Collections.singletonList(Nothing.unwrap(found));
    }
    throw new IOException(
        "the document in line " + document.line("") + " has no list at " + pointer);
  }

  /** Returns the records of XML, whose root may have attributes beside them. */
  private @Nullable List<?> children(String text, Document whole) {
    Object content = Documents.readXmlContent(text, limits);
    List<?> records = records(content, Format.XML);
    if (records == null || records.isEmpty()) {
      return "".equals(whole.value()) ? records : null;
    }
    if (!Objects.equals(content, whole.value())) {
      listener.notice("the attributes of the root belong to no record, and are skipped");
    }
    return records;
  }

  /**
   * Returns the records of a document, or null if it holds no list of them. XML and TOML have no
   * top-level array, so there the list is the document's only member.
   */
  private static @Nullable List<?> records(@Nullable Object value, Format format) {
    if (format != Format.YAML && value instanceof Map<?, ?> map && map.size() == 1) {
      Object only = map.values().iterator().next();
      if (only instanceof List<?> list) {
        return list;
      }
      return format == Format.XML && only instanceof Map ? List.of(only) : null;
    }
    if (format == Format.XML && "".equals(value)) {
      return List.of();
    }
    return value instanceof List<?> list ? list : null;
  }

  private static Entry entry(
      int index,
      @Nullable Object value,
      Document document,
      String pointer,
      Optional<Original> original) {
    return new DocumentEntry(
        index, () -> new Carrier.Tree(value), value, document, pointer, original);
  }
}
