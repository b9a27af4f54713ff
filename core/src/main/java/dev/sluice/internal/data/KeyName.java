package dev.sluice.internal.data;

import tools.jackson.core.io.SerializedString;

/** A key that {@link JsonReader} can recognize by its bytes, without making a string of them. */
public final class KeyName {
  final SerializedString encoded;

  public KeyName(String name) {
    this.encoded = new SerializedString(name);
  }
}
