package dev.sluice.internal.data;

import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;

/**
 * Checks that jackson-annotations is new enough for Jackson 3. That artifact keeps its Jackson 2
 * coordinates, so an application's dependency management can pin an older version, which would
 * otherwise fail only when the first class is bound.
 */
public final class JacksonVersions {
  private static final OptionalLibrary ANNOTATIONS =
      new OptionalLibrary(
          "com.fasterxml.jackson.core:jackson-annotations",
          "com.fasterxml.jackson.annotation.JsonSerializeAs");
  private static final boolean MATCHES = ANNOTATIONS.isPresent() || startsWithout();

  private JacksonVersions() {}

  /** Throws {@link IllegalStateException} on a mismatch, with advice on fixing the build. */
  public static void requireMatching() {
    if (!MATCHES) {
      throw new IllegalStateException(
          "Sluice needs com.fasterxml.jackson.core:jackson-annotations 2.21 or newer, but the build has chosen an older one."
              + " Under Spring Boot's parent, add to the properties of the POM: <jackson-bom.version>2.21.0</jackson-bom.version>."
              + " In Gradle: extra[\"jackson-bom.version\"] = \"2.21.0\". Elsewhere, declare that version of the artifact.");
    }
  }

  /** Whether Jackson loads without the newest annotations, as Jackson 3.0 does. */
  private static boolean startsWithout() {
    try {
      Class.forName(JacksonAnnotationIntrospector.class.getName());
      return true;
    } catch (LinkageError | ClassNotFoundException lacking) {
      return false;
    }
  }
}
