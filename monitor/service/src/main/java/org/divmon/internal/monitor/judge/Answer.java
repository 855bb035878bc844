package org.divmon.internal.monitor.judge;

/** How one channel answered a demand. */
public enum Answer {
  TRIPPED,
  LATE,
  MISSED;

  public boolean failed() {
    return this != TRIPPED;
  }
}
