package dev.sluice.internal.data;

/**
 * An optional library that is loaded only when a value needs it. Its absence must be reported when
 * a schema is compiled: later, the error would look like an outage or kill a thread.
 */
public final class OptionalLibrary {
  private final String artifact;
  private final boolean isPresent;

  /** Looks for the file of a class, without loading the class. */
  public OptionalLibrary(String artifact, String className) {
    this.artifact = artifact;
    this.isPresent =
        OptionalLibrary.class.getClassLoader().getResource(className.replace('.', '/') + ".class")
            != null;
  }

  public boolean isPresent() {
    return isPresent;
  }

  /** Throws {@link NoClassDefFoundError} if the library is not there. */
  public void require(String feature) {
    if (!isPresent) {
      throw new NoClassDefFoundError(feature + " needs " + artifact + " on the class path");
    }
  }
}
