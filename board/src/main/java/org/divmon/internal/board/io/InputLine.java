package org.divmon.internal.board.io;

/** A digital input. It is polled, because Pi4J's listeners can stop without an error. */
@FunctionalInterface
public interface InputLine {
  /** Whether it is energised. An open wire is not. */
  boolean energised();
}
