package org.divmon.internal.cli.monitor;

import java.util.List;
import java.util.Optional;
import org.divmon.internal.board.uplink.BrokerOptions;
import org.divmon.internal.cli.shared.MqttOption;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.link.BrokerTable;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.rigfile.RigFile;
import org.jspecify.annotations.Nullable;

/**
 * Which broker a monitor uses.
 *
 * @param named a running broker, or null if the monitor is to start its own
 * @param ownPort the port for a broker of its own
 */
record BrokerChoice(@Nullable Broker named, int ownPort) {
  /** A flag decides if one is given. Otherwise the rig files that name a broker must agree. */
  static BrokerChoice of(MqttOption mqtt, BrokerOptions brokerOptions, List<RigFile> rigs) {
    if (mqtt.given() && brokerOptions.given()) {
      throw new InputException("--mqtt starts a broker and --broker names one; give one of them");
    }
    return new BrokerChoice(
        mqtt.given() ? null : namedBroker(brokerOptions, rigs).orElse(null), mqtt.port());
  }

  private static Optional<Broker> namedBroker(BrokerOptions brokerOptions, List<RigFile> rigs) {
    List<RigFile> naming =
        rigs.stream().filter(rig -> BrokerTable.read(rig).address().isPresent()).toList();
    RigFile first = naming.isEmpty() ? rigs.get(0) : naming.get(0);
    for (RigFile rig : naming) {
      if (!brokerOptions.given()
          && !BrokerTable.read(rig).address().equals(BrokerTable.read(first).address())) {
        throw rig.top()
            .section("broker")
            .error(
                "url", first.top().file() + " names another broker; run a monitor for each broker");
      }
    }
    return brokerOptions.resolve(first);
  }
}
