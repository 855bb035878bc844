package org.divmon.internal.common.link;

/** A payload that is not what its topic carries. The message never quotes the payload. */
public final class BadPayload extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadPayload(String cause) {
    super(cause, null, false, false);
  }
}
