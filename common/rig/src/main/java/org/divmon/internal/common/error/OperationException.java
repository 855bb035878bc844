package org.divmon.internal.common.error;

/** A foreseen failure of the surroundings (disk, broker, chip), which gives exit status 1. */
public final class OperationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OperationException(String message) {
    super(message);
  }

  public OperationException(String message, Throwable cause) {
    super(message, cause);
  }
}
