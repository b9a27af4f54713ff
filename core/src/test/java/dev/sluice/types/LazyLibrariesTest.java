package dev.sluice.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Checker;
import dev.sluice.Schemas;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

/** Runs Sluice in a class loader of its own, to see which libraries it loads. */
class LazyLibrariesTest {
  public static final class Validation implements BiPredicate<String, String> {
    @Override
    public boolean test(String schema, String input) {
      return Checker.of(Schemas.parse(schema)).check(input).isValid();
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void nattyAndHandlebarsLoadOnlyWhenNeeded() throws Exception {

    var loaded = new ArrayList<String>();
    try (var loader =
        new URLClassLoader(classPath(), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name);
            return super.findClass(name);
          }
        }) {
      var valid =
          (BiPredicate<String, String>)
              loader.loadClass(Validation.class.getName()).getConstructor().newInstance();

      for (String date :
          List.of(
              "2021-06-05T07:08:09Z", "5.6.2021", "June 5, 2021 7pm EST", "today", "5 days ago")) {
        assertThat(valid.test("{type: datetime, max: now, format: LLL}", date)).isTrue();
      }
      assertThat(valid.test("{type: datetime}", "31 June 2021")).isFalse();
      assertThat(loaded)
          .noneMatch(name -> name.matches("(org.natty|org.antlr|com.github.jknack).*"));

      assertThat(valid.test("{type: datetime}", "next friday")).isTrue();
      assertThat(valid.test("{type: handlebars, optional: true}", null)).isTrue();
      assertThat(loaded)
          .contains("org.natty.generated.DateParser", "com.github.jknack.handlebars.Handlebars");
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void annotationsThatAreTooOldForJacksonAreNamedWithTheLineToAdd() throws Exception {
    try (var loader =
        new URLClassLoader(classPath(), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (name.endsWith(".JsonSerializeAs")) {
              throw new ClassNotFoundException(name);
            }
            return super.findClass(name);
          }

          @Override
          public URL findResource(String name) {
            return name.endsWith("/JsonSerializeAs.class") ? null : super.findResource(name);
          }
        }) {
      var valid =
          (BiPredicate<String, String>)
              loader.loadClass(Validation.class.getName()).getConstructor().newInstance();

      assertThatThrownBy(() -> valid.test("{type: string}", "a"))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("<jackson-bom.version>2.21.0</jackson-bom.version>");
    }
  }

  private static URL[] classPath() throws IOException {
    var urls = new ArrayList<URL>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      urls.add(new File(entry).toURI().toURL());
    }
    return urls.toArray(URL[]::new);
  }
}
