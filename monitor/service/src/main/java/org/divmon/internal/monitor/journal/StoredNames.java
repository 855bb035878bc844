package org.divmon.internal.monitor.journal;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Enum constants as the journal stores them: their names in lower case. */
final class StoredNames {
  private StoredNames() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static <E extends Enum<E>> E parse(Class<E> type, @Nullable String label) {
    return Enum.valueOf(type, String.valueOf(label).toUpperCase(Locale.ROOT));
  }
}
