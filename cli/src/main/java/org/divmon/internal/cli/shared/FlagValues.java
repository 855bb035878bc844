package org.divmon.internal.cli.shared;

import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.text.Durations;

/** Checks the value of a flag. Each refusal is an {@link InputException} that names the flag. */
public final class FlagValues {
  private FlagValues() {}

  public static int port(String flag, int port) {
    if (port < 0 || port > 65_535) {
      throw new InputException(flag + " must be a port from 1 to 65535, or 0 for any free one");
    }
    return port;
  }

  public static long durationNanos(String flag, String text) {
    try {
      return Durations.parseNanos(text);
    } catch (InputException malformed) {
      throw new InputException(flag + ": " + malformed.getMessage());
    }
  }

  public static long within(String flag, long value, long least, long most) {
    if (value < least || value > most) {
      throw new InputException(flag + " must be from " + least + " to " + most);
    }
    return value;
  }

  public static double probability(String flag, double value, String example) {
    if (!(value > 0 && value < 1)) {
      throw new InputException(
          flag + " must be above 0 and below 1, such as " + example + ", not " + value);
    }
    return value;
  }
}
