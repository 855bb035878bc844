package org.divmon.internal.monitor.web;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.common.error.InputException;
import org.jspecify.annotations.Nullable;

/** The parameters of a request. One that is empty counts as absent. */
final class Query {
  private final Map<String, String> values = new HashMap<>();

  Query(@Nullable String raw) {
    for (String pair : raw == null ? new String[0] : raw.split("&", -1)) {
      int equals = pair.indexOf('=');
      if (equals > 0 && equals < pair.length() - 1) {
        values.put(
            pair.substring(0, equals),
            URLDecoder.decode(pair.substring(equals + 1), StandardCharsets.UTF_8));
      }
    }
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(values.get(name));
  }

  long number(String name, long otherwise) {
    try {
      return text(name).map(Long::parseLong).orElse(otherwise);
    } catch (NumberFormatException other) {
      throw new InputException("\"" + name + "\" must be a whole number");
    }
  }
}
