package dev.sluice.internal.data;

import tools.jackson.core.io.SerializedString;

/** A key that {@link JsonReader} can recognize by its bytes, without making a string of them. */
public final class ExpectedKey {
  final SerializedString encoded;

  public ExpectedKey(String name) {
    this.encoded = new SerializedString(name);
  }
}
