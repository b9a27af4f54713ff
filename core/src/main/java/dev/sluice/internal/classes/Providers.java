package dev.sluice.internal.classes;

import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.data.OptionalLibrary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the Bean Validation provider, and loads Jakarta's API only if it is present. */
final class Providers {
  private static final OptionalLibrary JAKARTA =
      new OptionalLibrary(
          "jakarta.validation:jakarta.validation-api", "jakarta.validation.Validator");

  /** Without these, the default provider knows only the annotations, and need not be started. */
  private static final List<String> CONFIGURATION =
      List.of(
          "META-INF/validation.xml", "META-INF/services/jakarta.validation.ConstraintValidator");

  /** How the provider's constraints of a class compare with its annotations. */
  enum Agreement {
    SAME,
    MORE,
    OTHER
  }

  private Providers() {}

  /** Throws {@link IllegalArgumentException} if no provider is available. */
  static Provider of(Mapping mapping) {
    if (!JAKARTA.isPresent()) {
      throw new IllegalArgumentException(
          "needs a provider of Bean Validation, such as Hibernate Validator");
    }
    return new Provider(given(mapping));
  }

  /** Says why there is no provider, or returns null. */
  static @Nullable String lack(Mapping mapping) {
    try {
      of(mapping);
      return null;
    } catch (IllegalArgumentException lack) {
      return lack.getMessage();
    }
  }

  /**
   * Throws {@link IllegalArgumentException} if the provider objects to the class, or is set up but
   * missing.
   */
  static Agreement agreement(Class<?> type, Mapping mapping) {
    boolean isConfigured =
        JAKARTA.isPresent()
            && (given(mapping) != null
                || CONFIGURATION.stream()
                    .anyMatch(name -> ClassNames.loader().getResource(name) != null));
    return isConfigured ? of(mapping).agreement(type) : Agreement.SAME;
  }

  private static @Nullable Object given(Mapping mapping) {
    Object given = mapping.provider() == null ? null : mapping.provider().get();
    return given != null && Provider.isBehind(given) ? given : null;
  }
}
