package org.divmon.internal.board.program;

/** Is told of a program's start and failure, on the thread that talks to the program. */
public interface ProgramObserver {
  /** The program runs, and has yet to be greeted. */
  default void started(long pid) {}

  /** It has failed. This comes before the time that it takes to find out how and to say so. */
  default void failing() {}
}
