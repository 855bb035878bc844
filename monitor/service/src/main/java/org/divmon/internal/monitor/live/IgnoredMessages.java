package org.divmon.internal.monitor.live;

import java.util.HashSet;
import java.util.Set;
import org.tinylog.Logger;

/** Counts the messages that are ignored, and logs each kind of them once. */
final class IgnoredMessages {
  private final Set<String> logged = new HashSet<>();
  private long count;

  /** Neither argument may quote a payload, or the set of logged kinds would grow without limit. */
  void add(String where, String cause) {
    count++;
    if (logged.add(where + cause)) {
      Logger.warn("ignored a message on {}: {}; more like it are only counted", where, cause);
    }
  }

  long count() {
    return count;
  }
}
