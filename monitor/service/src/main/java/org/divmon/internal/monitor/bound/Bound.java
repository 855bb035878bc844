package org.divmon.internal.monitor.bound;

/** A bound on the system's pfd, from one {@code [bound.*]} table. Any thread may use it. */
public interface Bound {
  /** A pfd that this pair must not exceed. */
  static Bound requirement(String name, double pfd) {
    return new FixedBound(name, false, new BoundValue(pfd, "required pfd", null));
  }

  String name();

  /** Whether it bounds the mean over pairs that might have been built, and not this pair. */
  boolean mean();

  /** Whether it takes a channel's pfd from the evidence. */
  boolean moves();

  default VerdictRule rule() {
    return VerdictRule.POSTERIOR;
  }

  /** The value, given the upper limits of the channels' pfds. It is cheap, and never fails. */
  BoundValue at(double upperA, double upperB);
}
