package org.divmon.internal.common.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.core.util.Separators.Spacing;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON with Jackson's streaming generator, because a board has no memory for data binding.
 *
 * <ul>
 *   <li>A record is an object. Its components are the keys, in order and in snake case, unless they
 *       are marked {@link Inline}, {@link OmitIfNull} or {@link LowerCase}.
 *   <li>A map is an object. Its keys are written as they are.
 *   <li>An {@link Iterable} or {@link Elements} is an array, written as it is read.
 *   <li>An enum constant is the text of its {@code toString()}.
 *   <li>A number that is not finite is null.
 *   <li>Text, booleans, other numbers and null are themselves. Any other type is refused.
 * </ul>
 */
public final class Json {
  /** Puts the keys of this component, a record, in its place. A null component adds no keys. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  public @interface Inline {}

  /** Leaves this component's key out when its value is null. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  public @interface OmitIfNull {}

  /** Writes this component in lower case. It is for an enum whose {@code toString()} is fixed. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  public @interface LowerCase {}

  /** An array whose source, such as a database query, has a callback but no iterator. */
  @FunctionalInterface
  public interface Elements {
    void forEach(Consumer<Object> element);
  }

  /** Content is not closed automatically, so that a document cut short does not look complete. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .build();

  private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])");

  private Json() {}

  /** The value on one line. */
  public static String compact(Object value) {
    StringWriter text = new StringWriter(256);
    writeDocument(value, text, null);
    return text.toString();
  }

  /** A flat object on one line, with a space after each colon and comma. */
  public static String spaced(Object value) {
    Separators spaces =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Spacing.AFTER)
            .withObjectEntrySpacing(Spacing.AFTER);
    StringWriter text = new StringWriter();
    writeDocument(value, text, new DefaultPrettyPrinter(spaces).withObjectIndenter(null));
    return text.toString();
  }

  /** The value, indented for reading. */
  public static String pretty(Object value) {
    StringWriter text = new StringWriter();
    pretty(value, text);
    return text.toString();
  }

  /** Streams the indented value to {@code out}, with no final newline, and leaves it open. */
  public static void pretty(Object value, Writer out) {
    writeDocument(value, out, new DefaultPrettyPrinter());
  }

  /** A record's keys and values in order, as a new map to which more keys can be added. */
  public static Map<String, @Nullable Object> fields(Record record) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value = valueOf(component, record);
      if (value != null && component.isAnnotationPresent(LowerCase.class)) {
        value = value.toString().toLowerCase(Locale.ROOT);
      }
      if (component.isAnnotationPresent(Inline.class)) {
        if (value != null) {
          fields.putAll(fields((Record) value));
        }
      } else if (value != null || !component.isAnnotationPresent(OmitIfNull.class)) {
        fields.put(key(component), value);
      }
    }
    return fields;
  }

  /** The key under which a record's component is written. */
  public static String key(RecordComponent component) {
    return WORD_START.matcher(component.getName()).replaceAll("_").toLowerCase(Locale.ROOT);
  }

  private static @Nullable Object valueOf(RecordComponent component, Record record) {
    try {
      var accessor = component.getAccessor();
      // Most records are private to their own package.
      accessor.setAccessible(true);
      return accessor.invoke(record);
    } catch (ReflectiveOperationException unreadable) {
      throw new IllegalArgumentException("cannot read " + component, unreadable);
    }
  }

  private static void writeDocument(Object value, Writer target, @Nullable PrettyPrinter layout) {
    try (JsonGenerator out = FACTORY.createGenerator(target)) {
      write(value, out.setPrettyPrinter(layout));
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }

  private static void write(@Nullable Object value, JsonGenerator out) {
    try {
      // Most values are text or whole numbers, and a test for a class is quicker than for an
      // interface.
      if (value instanceof String text) {
        out.writeString(text);
      } else if (value instanceof Long || value instanceof Integer) {
        out.writeNumber(((Number) value).longValue());
      } else if (value instanceof Elements elements) {
        out.writeStartArray();
        elements.forEach(element -> write(element, out));
        out.writeEndArray();
      } else if (value instanceof Iterable<?> items && !(value instanceof Path)) {
        // A Path iterates over Paths, so as an array it would never end.
        write((Elements) items::forEach, out);
      } else if (value instanceof Record record) {
        write(fields(record), out);
      } else if (value instanceof Map<?, ?> map) {
        out.writeStartObject();
        for (Map.Entry<?, ?> field : map.entrySet()) {
          out.writeFieldName(field.getKey().toString());
          write(field.getValue(), out);
        }
        out.writeEndObject();
      } else {
        writeScalar(value, out);
      }
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }

  private static void writeScalar(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value == null || (value instanceof Number real && !Double.isFinite(real.doubleValue()))) {
      out.writeNull();
    } else if (value instanceof Enum<?>) {
      out.writeString(value.toString());
    } else if (value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      throw new IllegalArgumentException("a " + value.getClass().getName() + " has no JSON form");
    }
  }
}
