package org.divmon.internal.board.io;

import java.util.Objects;

/** Pi4J wraps a failure several times, and only the innermost says what happened. */
public final class RootCause {
  private RootCause() {}

  public static String root(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null
        ? Objects.requireNonNullElse(failure.getMessage(), failure.toString())
        : root(cause);
  }
}
