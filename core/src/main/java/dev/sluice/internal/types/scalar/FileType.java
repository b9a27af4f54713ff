package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.run.AsyncRule;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Question;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;

/** The type {@code file}: a path inside the allowed folders. The engine looks at the disk. */
public final class FileType {
  public static final Option<Object, Boolean> RESOLVE =
      Option.named("resolve", Reader.flag())
          .says("It is returned as an absolute path.")
          .exports(ExportContext::cleaning);

  public static final Option<Object, Boolean> EXISTS =
      Option.named("exists", Reader.flag()).says("It must exist.");

  public static final Option<Object, List<String>> FIND =
      Option.named("find", Reader.text().list())
          .says("It is searched for below {}, and returned as an absolute path if found there.");

  public static final Option<Object, String> FILETYPE =
      Option.named("filetype", Reader.oneOf("file", "dir", "link", "directory", "f", "d", "l"))
          .says("It must exist and be of the kind {}.");

  public static final Option<String, String> BASEDIR =
      Option.named("basedir", Reader.text())
          .byDefault("")
          .says("A relative path starts from {}.")
          .exports(ExportContext::nothing)
          .does(
              Stage.CLEAN,
              new AsyncRule<>(
                  (basedir, others) -> List.of(question("", basedir, List.of())),
                  FileType::locate));

  public static final Type<String> TYPE =
      Type.of(
              "file",
              "the path of a file",
              FileType::convert,
              List.of(BASEDIR, RESOLVE, EXISTS, FIND, FILETYPE))
          .exports(ScalarExport.formatted(null));

  private static final int LONGEST_PATH = 4096;

  private FileType() {}

  private static Object convert(Object input, Arguments arguments) {
    if (!(input instanceof String path)) {
      return Rejection.of("type.string");
    }
    boolean usable =
        !path.isEmpty()
            && path.length() <= LONGEST_PATH
            && path.chars().noneMatch(Character::isISOControl);
    return usable ? path : Rejection.of("format.file");
  }

  private static Question question(String path, String basedir, List<String> find) {
    return new Question(Question.Kind.FILE, "the file system", new FileQuery(path, basedir, find));
  }

  private static Object locate(String path, String basedir, Arguments others) {
    return Pending.ask(
        question(path, basedir, requireNonNullElse(others.get(FIND), List.of())),
        answer ->
            answer instanceof FileQuery.Answer file
                ? judge(path, file, others)
                : Rejection.of("not_allowed.file"));
  }

  private static Object judge(String path, FileQuery.Answer file, Arguments others) {
    String type = others.get(FILETYPE);
    if (!file.exists() && (type != null || others.has(EXISTS) || others.has(FIND))) {
      return Rejection.of("not_found.file");
    }
    if (type != null
        && !(type.startsWith("f")
            ? file.isFile()
            : type.startsWith("d") ? file.isFolder() : file.isLink())) {
      return Rejection.of(
          type.startsWith("f") ? "type.file" : type.startsWith("d") ? "type.folder" : "type.link");
    }
    return file.bySearch() || others.has(RESOLVE) ? file.path() : path;
  }
}
