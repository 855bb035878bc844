package org.divmon.inference;

/** The counts cannot happen under a prior, so there is no posterior. */
public final class ImpossibleCountsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  ImpossibleCountsException(String cause) {
    super(cause);
  }
}
