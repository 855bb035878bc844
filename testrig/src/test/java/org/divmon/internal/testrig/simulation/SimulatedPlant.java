package org.divmon.internal.testrig.simulation;

import static org.divmon.internal.testrig.simulation.Truth.TICK_NANOS;

import java.util.Map;
import java.util.Random;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.testrig.plant.PlantRecorder;
import org.divmon.internal.testrig.plant.PlantRecorder.Feedback;

/** The real recorder of the plant, which sees the scenario's marker and the trip relay. */
final class SimulatedPlant {
  private final Scenario scenario;
  private final Truth truth;
  private final SimulatedNetwork network;
  private final PlantRecorder recorder;
  private final boolean feedbackWired;
  private final long clockNanos;
  private int demands;

  SimulatedPlant(Scenario scenario, SimulatedNetwork network, Random random) {
    this.scenario = scenario;
    this.truth = scenario.truth;
    this.network = network;
    feedbackWired = random.nextInt(5) > 0;
    clockNanos = random.nextLong();
    recorder =
        new PlantRecorder(Truth.RIG.timing(), network.bootPlant(() -> Map.of("demands", demands)));
  }

  void step(int tick) {
    boolean marker = truth.at(Fact.MARKER, tick);
    if (demands < scenario.episodes.size() && scenario.episodes.get(demands).from() == tick) {
      demands++;
    }
    long nanos = clockNanos + tick * TICK_NANOS;
    if (tick < Scenario.END
        && (tick % Truth.SCAN == 0 || marker != truth.at(Fact.MARKER, tick - 1))) {
      recorder.step(nanos, marker ? 1 : 0, demands, feedback(tick));
    } else if (tick == Scenario.END) {
      recorder.finish(nanos);
    }
    network.report(Node.PLANT, tick);
  }

  private Feedback feedback(int tick) {
    if (!feedbackWired) {
      return Feedback.NOT_WIRED;
    }
    return truth.at(Fact.RELAY_CLOSED, tick) ? Feedback.CLOSED : Feedback.OPEN;
  }
}
