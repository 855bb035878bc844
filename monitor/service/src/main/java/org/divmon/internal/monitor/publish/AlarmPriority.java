package org.divmon.internal.monitor.publish;

import java.util.Locale;

/** How soon a person should look at an alarm, the most urgent first. */
public enum AlarmPriority {
  /** The protection has failed or may be blind, or its claim is in question. */
  HIGH,
  /** The protection is weakened, or evidence is being lost. */
  MEDIUM,
  LOW;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
