package dev.sluice.cli.internal.check.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.Result;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.check.input.InputFormat;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.internal.data.Texts;
import dev.sluice.reactor.records.CsvOptions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the valid records as they came, under one header. */
final class OriginalOutput implements Output {
  private final CommandOutput out;
  private @Nullable InputFormat format;
  private @Nullable String header;
  private String lineBreak = "\n";
  private String inputName = "";

  /** The last input with a record beyond ASCII, and whether that was in UTF-8. */
  private @Nullable String encodedLike;

  private boolean isUtf8;

  OriginalOutput(CommandOutput out) {
    this.out = out;
  }

  @Override
  public void begin(Input input, InputFormat next, boolean isMarked) {
    if (format != null
        && (format.isTable() != next.isTable() || format.isDocument() || next.isDocument())) {
      throw new CommandException(
          "--output input cannot join " + input.name() + ", which is " + next + ", with " + format);
    }
    if (format == null && isMarked && next.isTable()) {
      // Excel reads UTF-8 only with a byte-order mark.
      out.write("\uFEFF".getBytes(UTF_8));
    }
    format = next;
    inputName = input.name();
  }

  @Override
  public void header(Input input, CsvOptions.Header next) {
    String whole = ISO_8859_1.decode(next.bytes()).toString();
    String names = whole.replaceFirst("[\r\n]+\\z", "");
    if (header == null && !names.isEmpty()) {
      lineBreak = whole.equals(names) ? lineBreak : whole.substring(names.length());
      out.write((names + lineBreak).getBytes(ISO_8859_1));
    } else if (header != null && !header.equals(names)) {
      throw new CommandException(
          "--output input cannot join "
              + input.name()
              + ", whose header differs from the first; --output csv can");
    }
    header = names;
  }

  @Override
  public Runnable prepare(Entry entry, Result result) {
    return () -> {
      Entry.Original original =
          entry
              .original()
              .orElseThrow(
                  () ->
                      new CommandException(
                          "--output input cannot write a part of a " + format + " file"));
      requireOneEncoding(original);
      out.write(original.bytes().array());
      if (!requireNonNull(format).isDocument()) {
        out.write(lineBreak.getBytes(UTF_8));
      }
    };
  }

  private void requireOneEncoding(Entry.Original original) {
    if (inputName.equals(encodedLike) || Texts.isAscii(original.text())) {
      return;
    }
    boolean isInUtf8 = Arrays.equals(original.text().getBytes(UTF_8), original.bytes().array());
    if (encodedLike != null && isInUtf8 != isUtf8) {
      throw new CommandException(
          "--output input cannot join "
              + inputName
              + ", whose encoding differs from that of "
              + encodedLike
              + "; --output csv can");
    }
    encodedLike = inputName;
    isUtf8 = isInUtf8;
  }

  @Override
  public void flush() {
    out.flush();
  }
}
