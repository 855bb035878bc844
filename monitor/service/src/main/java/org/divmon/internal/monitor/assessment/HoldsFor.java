package org.divmon.internal.monitor.assessment;

import java.util.Locale;

/** What a bound is a claim about. */
public enum HoldsFor {
  /** This pair of channels, as a requirement is. */
  PAIR,
  /** The mean over pairs that might have been built. One actual pair can do worse. */
  MEAN;

  /** The word for it in JSON and in text. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
