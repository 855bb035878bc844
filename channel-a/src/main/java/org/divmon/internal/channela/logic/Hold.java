package org.divmon.internal.channela.logic;

/** Keeps the channel tripped (T16) or not valid (T17) for the hold time after the last cause. */
final class Hold {
  private final long holdNanos;
  // Before its first scan a channel is tripped and not valid (T15).
  private boolean active = true;
  private long lastCauseNanos;

  Hold(long holdNanos) {
    this.holdNanos = holdNanos;
  }

  void step(boolean cause, long nowNanos) {
    if (cause) {
      active = true;
      lastCauseNanos = nowNanos;
    } else if (nowNanos - lastCauseNanos >= holdNanos) {
      active = false;
    }
  }

  boolean active() {
    return active;
  }
}
