package org.divmon.internal.common.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The end of an error message about a name that is not known. */
public final class Suggestion {
  private Suggestion() {}

  /** Gives {@code ; did you mean "flow"?}, or lists the known names when none is near. */
  public static String forUnknown(String name, Collection<String> known) {
    if (known.isEmpty()) {
      return "";
    }
    return known.stream()
        .filter(candidate -> distance(name, candidate) <= Math.max(2, candidate.length() / 2))
        .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
        .map(nearest -> "; did you mean \"" + nearest + "\"?")
        .orElse("; expected one of: " + String.join(", ", known));
  }

  private static int distance(String left, String right) {
    return LevenshteinDistance.getDefaultInstance()
        .apply(left.toLowerCase(Locale.ROOT), right.toLowerCase(Locale.ROOT));
  }
}
