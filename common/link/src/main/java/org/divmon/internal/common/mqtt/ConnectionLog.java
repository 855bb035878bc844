package org.divmon.internal.common.mqtt;

import org.tinylog.Logger;

/** Logs each change in a process's trouble with its broker, and nothing while it stays the same. */
public final class ConnectionLog {
  private String logged = "";

  /** Looks at the process's connections. One thread calls it, as often as it likes. */
  public void watch(BrokerConnection... connections) {
    String problem = "";
    for (BrokerConnection connection : connections) {
      problem = problem.isEmpty() ? connection.problem() : problem;
    }
    if (problem.equals(logged)) {
      return;
    }
    if (problem.isEmpty()) {
      Logger.info("connected to the broker");
    } else {
      Logger.warn("{}; trying again", problem);
    }
    logged = problem;
  }
}
