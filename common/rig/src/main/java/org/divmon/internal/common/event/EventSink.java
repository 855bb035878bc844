package org.divmon.internal.common.event;

/**
 * Takes the parts of a {@link VoterEvent} from the scan loop. It must not block or allocate there.
 */
@FunctionalInterface
public interface EventSink {
  void accept(long sequence, long nanos, long state);
}
