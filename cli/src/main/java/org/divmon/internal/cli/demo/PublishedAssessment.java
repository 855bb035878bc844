package org.divmon.internal.cli.demo;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.BadPayload;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.monitor.assessment.Assessment;
import org.jspecify.annotations.Nullable;

/**
 * Reads an {@link Assessment} back from an {@code estimate} message, so that the demo can print it.
 */
final class PublishedAssessment {
  private PublishedAssessment() {}

  /**
   * Keys that an assessment does not have are ignored.
   *
   * @throws BadPayload if the message is not an assessment
   */
  static Assessment read(Payload message) {
    return record(Assessment.class, message.fields());
  }

  private static <T> T record(Class<T> type, Map<?, ?> fields) {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    @Nullable Object[] values = new Object[components.length];
    for (int index = 0; index < components.length; index++) {
      RecordComponent component = components[index];

      types[index] = component.getType();
      values[index] = convert(component.getGenericType(), fields.get(Json.key(component)));
    }
    try {
      return type.getConstructor(types).newInstance(values);
    } catch (ReflectiveOperationException | IllegalArgumentException unfit) {
      throw new BadPayload("its values do not make a " + type.getSimpleName());
    }
  }

  private static @Nullable Object convert(Type type, @Nullable Object value) {
    if (value == null) {
      // A number that is not finite is written as null.
      return type.equals(double.class) ? Double.NaN : null;
    }
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      return convertElements(arguments[arguments.length - 1], value);
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isRecord() && value instanceof Map<?, ?> fields) {
      return record(plain, fields);
    }
    if (plain.isEnum()) {
      return Stream.of(plain.getEnumConstants())
          .filter(constant -> constant.toString().equalsIgnoreCase(value.toString()))
          .findFirst()
          .orElse(null);
    }
    if (plain.equals(int.class) && value instanceof Long whole) {
      return whole.intValue();
    }
    return value;
  }

  private static Object convertElements(Type element, Object container) {
    if (container instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> converted = new LinkedHashMap<>();
      map.forEach((key, value) -> converted.put(key, convert(element, value)));
      return converted;
    }
    return container instanceof List<?> list
        ? list.stream().map(value -> convert(element, value)).toList()
        : container;
  }
}
