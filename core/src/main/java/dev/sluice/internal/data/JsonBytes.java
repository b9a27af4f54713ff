package dev.sluice.internal.data;

import static java.util.Objects.requireNonNull;

/** A JSON document that is yet to be read. */
public final class JsonBytes implements Carrier {
  private final byte[] json;

  public JsonBytes(byte[] json) {
    this.json = requireNonNull(json);
  }

  @Override
  public Object content() {
    return json;
  }

  @Override
  public long size() {
    return json.length;
  }
}
