package org.divmon.internal.common.error;

import java.nio.file.Path;

/** Bad usage or input, which ends a command with exit status 2. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** For input that has no file, such as a flag's value. */
  public InputException(String cause) {
    super(cause);
  }

  /** For a file that is wrong as a whole. */
  public InputException(Path file, String cause) {
    super(file + ": " + cause);
  }

  /** For one line of a file, counted from 1. */
  public InputException(Path file, long line, String cause) {
    super(file + ":" + line + ": " + cause);
  }
}
