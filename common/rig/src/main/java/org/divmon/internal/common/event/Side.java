package org.divmon.internal.common.event;

/** One of the two channels, with the flags that describe it. */
public enum Side {
  A(Flag.A_TRIPPED, Flag.A_ALIVE, Flag.A_VALID, Flag.A_BYPASSED),
  B(Flag.B_TRIPPED, Flag.B_ALIVE, Flag.B_VALID, Flag.B_BYPASSED);

  public final Flag tripped;
  public final Flag alive;
  public final Flag valid;
  public final Flag bypassed;

  Side(Flag tripped, Flag alive, Flag valid, Flag bypassed) {
    this.tripped = tripped;
    this.alive = alive;
    this.valid = valid;
    this.bypassed = bypassed;
  }
}
