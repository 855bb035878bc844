package org.divmon.internal.common.link;

/** Where messages go: a broker, or a simulated network. */
@FunctionalInterface
public interface Transport {
  /**
   * Hands a message over without waiting.
   *
   * @param delivered runs on any thread once the broker has the message; never if it is lost
   * @return false if it cannot be taken now, so that the caller tries again later
   */
  boolean publish(Message message, Runnable delivered);

  /** For a message that its sender repeats in any case. */
  default boolean publish(Message message) {
    return publish(message, () -> {});
  }
}
