package org.divmon.internal.common.link;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object that came over the network or from an outbox. Every getter throws {@link
 * BadPayload}. It uses the streaming parser alone, since a board has no memory for data binding.
 */
public final class Payload {
  /** The largest payload that is read. */
  public static final int MOST_BYTES = 256 * 1024;

  /** The longest identifier or name in a payload. */
  public static final int LONGEST_NAME = 256;

  /** Why a payload beyond {@link #MOST_BYTES} is not read. */
  public static final String OVERSIZED = "it is larger than the limit of " + MOST_BYTES + " bytes";

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(16).maxNumberLength(100).build())
          .build();

  private final Map<String, @Nullable Object> fields;

  private Payload(Map<String, @Nullable Object> fields) {
    this.fields = fields;
  }

  public static Payload parse(String text) {
    if (text.length() > MOST_BYTES) {
      throw new BadPayload(OVERSIZED);
    }
    try (JsonParser parser =
        JSON.createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        Payload payload = new Payload(readObject(parser));
        if (parser.nextToken() == null) {
          return payload;
        }
      }
    } catch (IOException malformed) {
      // Reported below: the parser's own message quotes the payload.
    }
    throw new BadPayload("it is not one JSON object");
  }

  /** The keys in order. Values are text, booleans, numbers, null, and maps and lists of these. */
  public Map<String, @Nullable Object> fields() {
    return Collections.unmodifiableMap(fields);
  }

  /**
   * Turns any text into a valid {@link #name} of at most this length. An event with an invalid name
   * would never be acknowledged, and so would block its outbox.
   */
  public static String asName(String text, int longest) {
    StringBuilder name = new StringBuilder();
    text.substring(0, Math.min(longest, text.length()))
        .codePoints()
        .forEach(point -> name.appendCodePoint(storable(Character.toString(point)) ? point : '?'));
    return name.isEmpty() ? "?" : name.toString();
  }

  /** Whether the key is there, with neither null nor empty text. */
  public boolean has(String key) {
    return fields.get(key) != null && !"".equals(fields.get(key));
  }

  /** A {@link #name}, or a whole number as its digits. */
  public String label(String key) {
    Object value = fields.get(key);
    return value instanceof Long || value instanceof BigInteger ? value.toString() : name(key);
  }

  /** Text of 1 to {@link #LONGEST_NAME} characters. */
  public String name(String key) {
    return checkedName(key, fields.get(key));
  }

  /** A list of names; empty if the key is absent. */
  public List<String> names(String key) {
    if (!has(key)) {
      return List.of();
    }
    if (fields.get(key) instanceof List<?> items) {
      return items.stream().map(item -> checkedName(key, item)).toList();
    }
    throw new BadPayload("\"" + key + "\" must be a list");
  }

  /** A whole number that is not negative. */
  public long count(String key) {
    if (fields.get(key) instanceof Long whole && whole >= 0) {
      return whole;
    }
    throw new BadPayload("\"" + key + "\" must be a whole number, not negative");
  }

  /** An object of numbers, in which null reads as NaN; empty if the key is absent. */
  public Map<String, Double> numbers(String key) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    if (fields.get(key) instanceof Map<?, ?> object) {
      object.forEach(
          (name, value) ->
              numbers.put(
                  name.toString(),
                  value instanceof Number number ? number.doubleValue() : Double.NaN));
    } else if (has(key)) {
      throw new BadPayload("\"" + key + "\" must be an object");
    }
    return numbers;
  }

  private static String checkedName(String key, @Nullable Object value) {
    if (value instanceof String text
        && !text.isEmpty()
        && text.length() <= LONGEST_NAME
        && storable(text)) {
      return text;
    }
    throw new BadPayload("\"" + key + "\" must be text of 1 to " + LONGEST_NAME + " characters");
  }

  /** Half a surrogate pair has no UTF-8, so two names that differ there would be stored as one. */
  public static boolean storable(String text) {
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      if (point == 0 || Character.getType(point) == Character.SURROGATE) {
        return false;
      }
      at += Character.charCount(point);
    }
    return true;
  }

  private static Map<String, @Nullable Object> readObject(JsonParser parser) throws IOException {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      if (fields.containsKey(key)) {
        throw new BadPayload("it has a key twice");
      }
      parser.nextToken();
      fields.put(key, read(parser));
    }
    return fields;
  }

  private static @Nullable Object read(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser);
      case START_ARRAY -> readArray(parser);
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT -> readWhole(parser);
      case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_NULL -> null;
      default -> parser.getBooleanValue();
    };
  }

  private static Number readWhole(JsonParser parser) throws IOException {
    if (parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
      return parser.getBigIntegerValue();
    }
    return parser.getLongValue();
  }

  private static List<@Nullable Object> readArray(JsonParser parser) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(read(parser));
    }
    return items;
  }
}
