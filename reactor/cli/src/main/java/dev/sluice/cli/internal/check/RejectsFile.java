package dev.sluice.cli.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Entry.Original;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.internal.data.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;

/**
 * Keeps each rejected record as it came, in the format that docs/integrations/command-line.md
 * describes.
 */
final class RejectsFile implements AutoCloseable {
  private static final int VERSION = 1;
  private static final Pattern OWN_START = Pattern.compile("\\{\"version\":\\d+,\"input\":");

  private final Path file;
  private final OutputStream out;
  private final JsonLines lines;

  /** Temporary files with the over-long records that are yet to be written, by index. */
  private final Map<Long, Path> spills = new HashMap<>();

  private RejectsFile(Path file, OutputStream out) {
    this.file = file;
    this.out = out;
    this.lines = new JsonLines(file.toString(), out);
  }

  /** Creates the file. It replaces only an earlier rejects file, and none that is {@code inUse}. */
  static RejectsFile create(Path file, List<Path> inUse) {
    try {
      if (Files.isRegularFile(file)) {
        requireReplaceable(file, inUse);
        if (Files.size(file) > 0) {
          replace(file.toRealPath());
        }
      }
      return new RejectsFile(file, Files.newOutputStream(file));
    } catch (IOException e) {
      throw CommandException.cannot("write " + file, e);
    }
  }

  void spill(ByteBuffer piece, long index) {
    try {
      Path spill = spills.get(index);
      if (spill == null) {
        spill = Files.createTempFile("sluice-", ".record");
        spills.put(index, spill);
      }
      try (FileChannel channel = FileChannel.open(spill, APPEND)) {
        while (piece.hasRemaining()) {
          // Write in chunks, since the channel copies each whole buffer into native memory.
          int length = Math.min(piece.remaining(), Input.CHUNK);
          piece.position(piece.position() + channel.write(piece.slice(piece.position(), length)));
        }
      }
    } catch (IOException e) {
      throw CommandException.cannot("keep an over-long record in a temporary file", e);
    }
  }

  void add(Reject reject) {
    Entry entry = reject.entry();
    lines.write(
        json -> {
          json.writeStartObject().writeNumberProperty("version", VERSION);
          reject.toData().forEach((name, value) -> Json.write(value, json.writeName(name)));
          entry.original().ifPresent(original -> write(original, entry.index(), json));
          if (entry.original().isEmpty() || entry.value() != null) {
            Json.write(entry.value(), json.writeName("value"));
          }
          json.writeEndObject();
        });
  }

  void flush() {
    lines.flush();
  }

  @Override
  public void close() {
    try (out) {
      for (Path spill : spills.values()) {
        Files.deleteIfExists(spill);
      }
      flush();
    } catch (IOException e) {
      throw CommandException.cannot("write " + file, e);
    }
  }

  private void write(Original original, long index, JsonGenerator json) {
    Path spill = original.truncated() ? spills.get(index) : null;
    if (spill != null) {
      writeSpilled(spill, json);
      spills.remove(index);
      return;
    }
    json.writeStringProperty("raw", original.text());
    if (!UTF_8.encode(original.text()).equals(original.bytes())) {
      json.writeBinaryProperty("rawBase64", original.bytes().array());
    }
  }

  private static void writeSpilled(Path spill, JsonGenerator json) {
    try {
      try (Reader text = new InputStreamReader(Files.newInputStream(spill), UTF_8)) {
        json.writeName("raw").writeString(text, -1);
      }
      if (!isUtf8(spill)) {
        try (InputStream bytes = Files.newInputStream(spill)) {
          json.writeName("rawBase64").writeBinary(bytes, -1);
        }
      }
      Files.delete(spill);
    } catch (IOException e) {
      throw CommandException.cannot("read " + spill, e);
    }
  }

  private static boolean isUtf8(Path file) throws IOException {
    try (Reader text = Files.newBufferedReader(file)) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /**
   * Deletes and recreates the file with the same permissions. Unlike truncating, this lets a
   * pipeline that is replaying the old file read it to the end.
   */
  private static void replace(Path file) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (posix != null) {
      Set<PosixFilePermission> permissions = posix.readAttributes().permissions();
      Files.delete(file);
      Files.createFile(file, PosixFilePermissions.asFileAttribute(permissions));
    }
  }

  private static void requireReplaceable(Path file, List<Path> inUse) throws IOException {
    for (Path used : inUse) {
      if (Files.exists(used) && Files.isSameFile(used, file)) {
        throw new CommandException(
            "--rejects would overwrite " + file + ", which this command uses; name another file");
      }
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(32), UTF_8);
      if (!start.isEmpty() && !OWN_START.matcher(start).lookingAt()) {
        throw new CommandException(
            "--rejects would overwrite " + file + ", which is no rejects file; name another file");
      }
    }
  }
}
