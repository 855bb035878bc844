package org.divmon.internal.board.program;

/**
 * A user's program has crashed, hung or broken the protocol, and is of no further use. The message
 * says what to do. It ends a command with exit status 1.
 */
public final class ProgramFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What the program did. */
  public enum Kind {
    /** It ended, or closed its output. */
    CRASH,
    /** It gave no answer in time. */
    HANG,
    /** It wrote something that is not the answer. */
    GARBAGE
  }

  private final Kind kind;
  private final String summary;
  private final String log;

  ProgramFault(Kind kind, String summary, String log) {
    super(summary + (log.isEmpty() ? "" : "\nThe end of its standard error:\n" + log));
    this.kind = kind;
    this.summary = summary;
    this.log = log;
  }

  public Kind kind() {
    return kind;
  }

  /** The same fault, with words before and after its summary. */
  public ProgramFault within(String before, String after) {
    return new ProgramFault(kind, before + summary + after, log);
  }

  /** The message on one line, without the program's log. */
  public String summary() {
    return summary;
  }

  /** The last lines of its standard error, indented; empty if it wrote none. */
  public String log() {
    return log;
  }
}
