package dev.sluice.internal.data;

import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;

/**
 * Finds out whether Jackson 3 has the annotations that it needs. They still have the coordinates of
 * Jackson 2, so an application's dependency management can hold them back, which would otherwise
 * show at the first class that is bound.
 */
public final class JacksonVersions {
  private static final Library ANNOTATIONS =
      new Library(
          "com.fasterxml.jackson.core:jackson-annotations",
          "com.fasterxml.jackson.annotation.JsonSerializeAs");
  private static final boolean MATCHES = ANNOTATIONS.isPresent() || startsWithout();

  private JacksonVersions() {}

  /** Throws {@link IllegalStateException} with the line that mends the build. */
  public static void requireMatching() {
    if (!MATCHES) {
      throw new IllegalStateException(
          "Sluice needs com.fasterxml.jackson.core:jackson-annotations 2.21 or newer, but the build has chosen an older one."
              + " Under Spring Boot's parent, add to the properties of the POM: <jackson-bom.version>2.21.0</jackson-bom.version>."
              + " In Gradle: extra[\"jackson-bom.version\"] = \"2.21.0\". Elsewhere, declare that version of the artifact.");
    }
  }

  /** Jackson 3.0 does without the newest annotations. */
  private static boolean startsWithout() {
    try {
      Class.forName(JacksonAnnotationIntrospector.class.getName());
      return true;
    } catch (LinkageError | ClassNotFoundException lacking) {
      return false;
    }
  }
}
