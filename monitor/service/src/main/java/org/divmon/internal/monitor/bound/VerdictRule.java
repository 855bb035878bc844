package org.divmon.internal.monitor.bound;

import java.util.Locale;

/** What it takes for a bound to be met. */
public enum VerdictRule {
  /** The posterior probability reaches the confidence. It suits a number of demands fixed first. */
  POSTERIOR,
  /** The always-valid rule, which may be looked at after every demand. */
  ANYTIME;

  /** The word for it in rig files, JSON and text. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
