package org.divmon.internal.board.scan;

/** A board's own scan, which also says how often it must run. */
public interface Station extends Scan {
  long periodNanos();
}
