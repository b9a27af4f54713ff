package dev.sluice.internal.data;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limit;
import dev.sluice.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.UTF8StreamJsonParser;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.core.util.JsonRecyclerPools;

/**
 * The tokens of one JSON document, read within limits. Values come out plain: {@code Long} or
 * {@code BigInteger}, and {@code Double} or, where that would lose digits, {@code BigDecimal}.
 *
 * <p>Reading throws {@link MalformedException} or {@link dev.sluice.LimitException}.
 */
public final class JsonReader {
  /**
   * The initial capacity of a list. With the default, nested arrays take 40 times their JSON size.
   */
  public static final int SHORT_LIST = 2;

  /** What {@link #nextSlot} returns after the last key. */
  public static final int END = -2;

  // Jackson's own limits are lifted because ours can be set and are named in the refusal.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .recyclerPool(JsonRecyclerPools.threadLocalPool())
          .disable(TokenStreamFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final JsonParser parser;
  private final Limits limits;
  private final int maxNesting;
  private final int shortNumber;

  /** Called for each number that keeps its spelling. Null if spellings are not kept. */
  private @Nullable Runnable onSpelled;

  /** The members of the current object that were {@linkplain #unread put back}, or null. */
  private @Nullable Map<String, @Nullable Object> head;

  private JsonReader(JsonParser parser, Limits limits) {
    this.parser = parser;
    this.limits = limits;
    this.maxNesting = limits.get(Limit.NESTING);
    this.shortNumber =
        Math.min(
            Decimals.DOUBLE_DIGITS,
            Math.min(limits.get(Limit.NUMBER_DIGITS), limits.get(Limit.NUMBER_EXPONENT)));
  }

  public static @Nullable Object parse(String json, Limits limits) {
    limits.require(Limit.DOCUMENT_SIZE, json.length());
    return whole(FACTORY.createParser(ObjectReadContext.empty(), json), limits, JsonReader::value);
  }

  public static @Nullable Object parse(byte[] json, Limits limits) {
    return read(json, limits, JsonReader::value);
  }

  /** Lets {@code reading} consume the document's one value, starting on its first token. */
  public static <T extends @Nullable Object> T read(
      byte[] json, Limits limits, Function<JsonReader, T> reading) {
    limits.require(Limit.DOCUMENT_SIZE, json.length);
    try {
      JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), json);
      if (parser instanceof UTF8StreamJsonParser) {
        Utf8.refuseForbiddenSequences(json);
      }
      return whole(parser, limits, reading);
    } catch (JacksonException undetectable) {
      throw new MalformedException("JSON", "the encoding is not UTF-8, UTF-16 or UTF-32", 1, 1);
    }
  }

  private static <T extends @Nullable Object> T whole(
      JsonParser parser, Limits limits, Function<JsonReader, T> reading) {
    var reader = new JsonReader(parser, limits);
    try {
      if (parser.nextToken() == null) {
        throw new MalformedException("JSON", "there is no value", 1, 1);
      }
      T value = reading.apply(reader);
      if (parser.nextToken() != null) {
        throw reader.malformed("more follows after the value", parser.currentTokenLocation());
      }
      return value;
    } catch (JacksonException e) {
      TokenStreamLocation at = e.getLocation();
      throw reader.malformed(JsonErrors.reason(e), at == null ? parser.currentLocation() : at);
    } finally {
      parser.close();
    }
  }

  /** From now on, a number that would be written differently, such as 10.50, is {@link Typed}. */
  public void keepSpellings(Runnable onSpelled) {
    this.onSpelled = onSpelled;
  }

  /** Steps into the current value if it is an object. */
  public boolean entersObject() {
    return head != null || enters(JsonToken.START_OBJECT);
  }

  /** Steps into the current value if it is an array. */
  public boolean entersArray() {
    return enters(JsonToken.START_ARRAY);
  }

  /** Puts back the first members of an object, so that the object is the current value again. */
  public void unread(Map<String, @Nullable Object> members) {
    head = members;
  }

  /** Returns and clears the members that were put back, or null. Call it on entering an object. */
  public @Nullable Map<String, @Nullable Object> takeHead() {
    Map<String, @Nullable Object> members = head;
    head = null;
    return members;
  }

  /** Moves to the value of the object's next key and returns the key, or null at the end. */
  public @Nullable String nextKey() {
    String key = parser.nextName();
    if (key != null) {
      parser.nextToken();
    }
    return key;
  }

  /**
   * Moves to the value of the object's next key, and returns its slot among some keys, -1 if it is
   * none of them, or {@link #END}.
   */
  public int nextSlot(KeyNames keys, boolean isLikelyOther) {
    // The matcher reads an unknown key twice, so bypass it if one is likely.
    if (keys.matcher == null || isLikelyOther) {
      String key = nextKey();
      return key == null ? END : keys.slot(key);
    }
    int match = parser.nextNameMatch(keys.matcher);
    if (match == PropertyNameMatcher.MATCH_END_OBJECT) {
      return END;
    }
    parser.nextToken();
    return Math.max(-1, match);
  }

  /**
   * Moves to the value of the object's next key if that is the expected one. If not, go on with
   * {@link #otherSlot}.
   */
  public boolean nextKeyIs(ExpectedKey expected) {
    if (!parser.nextName(expected.encoded)) {
      return false;
    }
    parser.nextToken();
    return true;
  }

  /** Does what {@link #nextSlot} does, for the key that was not the expected one. */
  public int otherSlot(KeyNames keys) {
    if (parser.currentToken() == JsonToken.END_OBJECT) {
      return END;
    }
    int slot = keys.slot(parser.currentName());
    parser.nextToken();
    return slot;
  }

  /** Returns the key of the current value. */
  public String key() {
    return parser.currentName();
  }

  /** Moves to the array's next entry, if it has one. */
  public boolean nextEntry() {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  /** Consumes the current value. */
  public @Nullable Object value() {
    // Not a switch: its jump table is an indirect branch, which is slower here.
    JsonToken token = parser.currentToken();
    if (head != null) {
      return object();
    } else if (token == JsonToken.VALUE_STRING) {
      return parser.getString();
    } else if (token == JsonToken.VALUE_NUMBER_INT) {
      return integer();
    } else if (token == JsonToken.VALUE_NUMBER_FLOAT) {
      return decimal();
    } else if (token.isBoolean()) {
      return token == JsonToken.VALUE_TRUE;
    }
    return entersObject() ? object() : entersArray() ? array() : null;
  }

  /** Consumes the current value without building it, and refuses what {@link #value} would. */
  public void skip() {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.VALUE_STRING) {
      return;
    }
    if (entersObject()) {
      var keys = new SeenKeys();
      for (String key = nextKey(); key != null; key = nextKey()) {
        if (!keys.add(key)) {
          throw duplicate(key);
        }
        skip();
      }
    } else if (entersArray()) {
      while (nextEntry()) {
        skip();
      }
    } else if (token.isNumeric()
        && (token == JsonToken.VALUE_NUMBER_FLOAT || parser.getStringLength() > shortNumber)) {
      value();
    }
  }

  /** The error for a key that the current object already has; call it before reading the value. */
  public MalformedException duplicate(String key) {
    return malformed(
        "the key " + Texts.quote(key) + " appears twice", parser.currentTokenLocation());
  }

  /** Returns the keys and indexes that lead to the current value, innermost first. */
  public List<String> keysOutward() {
    List<String> keys = new ArrayList<>();
    for (var at = parser.streamReadContext(); !at.inRoot(); at = at.getParent()) {
      keys.add(at.inArray() ? Integer.toString(at.getCurrentIndex()) : at.currentName());
    }
    return keys;
  }

  private boolean enters(JsonToken start) {
    if (parser.currentToken() != start) {
      return false;
    }
    int depth = parser.streamReadContext().getNestingDepth();
    if (depth > maxNesting) {
      limits.require(Limit.NESTING, depth);
    }
    return true;
  }

  private Map<String, @Nullable Object> object() {
    Map<String, @Nullable Object> begun = takeHead();
    Map<String, @Nullable Object> map = begun == null ? new ArrayMap(4) : begun;
    for (String key = nextKey(); key != null; key = nextKey()) {
      if (map.containsKey(key)) {
        throw duplicate(key);
      }
      map = ArrayMap.add(map, key, value());
    }
    return map;
  }

  private List<@Nullable Object> array() {
    List<@Nullable Object> list = new ArrayList<>(SHORT_LIST);
    while (nextEntry()) {
      list.add(value());
    }
    return list;
  }

  private Object integer() {
    int length = parser.getStringLength();
    if (length > shortNumber) {
      return Decimals.asInteger(
          requireNonNull(Decimals.parse(parser.getString(), limits)).toBigInteger());
    }
    long number = parser.getLongValue();
    return number == 0 && length > 1 ? spelled(0L, "-0") : number;
  }

  private Object decimal() {
    if (parser.getStringLength() <= shortNumber && isOrdinary()) {
      double number = parser.getDoubleValue();
      if (onSpelled == null
          || parser.getStringCharacters()[parser.getStringOffset() + parser.getStringLength() - 1]
              != '0') {
        return number;
      }
      onSpelled.run();
      return new Typed.Spelled(number, parser.getString(), true);
    }
    String text = parser.getString();
    Number exact = Decimals.asFloat(requireNonNull(Decimals.parse(text, limits)));
    // BigDecimal has no negative zero.
    Number number = exact.equals(0.0) && text.startsWith("-") ? (Number) (-0.0) : exact;
    return spelled(number, text);
  }

  private Object spelled(Number number, String text) {
    if (onSpelled == null) {
      return number;
    }
    Object spelled = Typed.Spelled.ifUnusual(number, text);
    if (spelled != number) {
      onSpelled.run();
    }
    return spelled;
  }

  /** Whether the current number has no exponent and a magnitude of at least 1e-6. */
  private boolean isOrdinary() {
    char[] text = parser.getStringCharacters();
    int start = parser.getStringOffset();
    int last = start + parser.getStringLength() - 1;
    for (int at = last; at > start; at--) {
      if (text[at] > '9') {
        return false;
      }
    }
    return Math.abs(parser.getDoubleValue()) >= 1e-6;
  }

  private MalformedException malformed(String reason, TokenStreamLocation at) {
    return new MalformedException(
        "JSON", reason, Math.max(1, at.getLineNr()), Math.max(1, at.getColumnNr()));
  }
}
