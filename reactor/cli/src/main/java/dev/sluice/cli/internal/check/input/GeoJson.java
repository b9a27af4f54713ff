package dev.sluice.cli.internal.check.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** Recognizes a collection of GeoJSON features, whose type may stand before or after them. */
final class GeoJson {
  static final String FEATURES = "/features";

  private static final int MAX_HEAD = 1 << 20;
  private static final int READ_AHEAD = 1 << 14;
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamReadFeature.AUTO_CLOSE_SOURCE).build();

  private GeoJson() {}

  /** Reads no more than it must, and leaves the stream where it was. */
  static boolean startsIn(InputStream in) throws IOException {
    in.mark(MAX_HEAD + READ_AHEAD);
    try (JsonParser tokens = FACTORY.createParser(ObjectReadContext.empty(), head(in))) {
      return tokens.nextToken() == JsonToken.START_OBJECT && isOfType("FeatureCollection", tokens);
    } catch (JacksonException brokenOrTooLong) {
      return false;
    } finally {
      in.reset();
    }
  }

  private static boolean isOfType(String type, JsonParser tokens) {
    boolean isFeature = type.equals("Feature");
    for (String key = tokens.nextName(); key != null; key = tokens.nextName()) {
      JsonToken value = tokens.nextToken();
      if (key.equals("type")) {
        return value == JsonToken.VALUE_STRING && tokens.getString().equals(type);
      } else if (isFeature && key.equals("geometry")) {
        return true;
      } else if (!isFeature
          && key.equals("features")
          && value == JsonToken.START_ARRAY
          && tokens.nextToken() != JsonToken.END_ARRAY) {
        return tokens.currentToken() == JsonToken.START_OBJECT && isOfType("Feature", tokens);
      }
      tokens.skipChildren();
    }
    return false;
  }

  private static InputStream head(InputStream whole) {
    return new FilterInputStream(whole) {
      private int taken;

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count =
            taken >= MAX_HEAD ? -1 : super.read(bytes, offset, Math.min(length, READ_AHEAD));
        taken += Math.max(0, count);
        return count;
      }
    };
  }
}
