package org.divmon.internal.channelb.logic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Condition.Sense;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;

/**
 * Wires up a rig's trip functions. They share inputs but never coils, and no coil is made that
 * would only pass its source on.
 */
final class NetworkCompiler {
  private final Rig rig;
  private final Map<Integer, ScanInput> inputs = new LinkedHashMap<>();
  private final List<Coil> functionCoils = new ArrayList<>();
  private int wireCount;

  private NetworkCompiler(Rig rig) {
    this.rig = rig;
  }

  static Network compile(Rig rig) {
    return new NetworkCompiler(rig).network();
  }

  private Network network() {
    List<Integer> functionWires = new ArrayList<>();
    for (TripFunction function : rig.trips()) {
      functionWires.add(function(function));
    }

    ClockCheck clock = new ClockCheck(newWire());
    List<Integer> faults = new ArrayList<>(List.of(clock.output()));
    inputs.values().forEach(input -> faults.add(input.badWire()));
    Gate faulty = gate(1, faults);

    List<Integer> causes = new ArrayList<>(functionWires);
    causes.add(faulty.output());
    Gate cause = gate(1, causes);

    long holdNanos = rig.timing().holdNanos();
    OffDelay tripped = new OffDelay(cause.output(), holdNanos, newWire());
    OffDelay invalid = new OffDelay(faulty.output(), holdNanos, newWire());
    return new Network(
        wireCount,
        List.copyOf(inputs.values()),
        functionCoils,
        functionWires,
        clock,
        faulty,
        cause,
        tripped,
        invalid);
  }

  /** A function trips once its condition and any permissive (T12) have held for its delay (T13). */
  private int function(TripFunction function) {
    int wire = condition(function.condition());
    Condition permissive = function.permissive();
    if (permissive != null) {
      wire = add(gate(2, List.of(wire, condition(permissive))));
    }
    long delayNanos = function.delayNanos();
    return delayNanos == 0 ? wire : add(new OnDelay(wire, delayNanos, newWire()));
  }

  /** A condition holds when at least {@code vote} of its comparators are on (T11). */
  private int condition(Condition condition) {
    List<Integer> comparators = new ArrayList<>();
    for (int signal : condition.signals()) {
      comparators.add(comparator(condition, signal));
    }
    return comparators.size() == 1 ? comparators.get(0) : add(gate(condition.vote(), comparators));
  }

  private int comparator(Condition condition, int signal) {
    ScanInput input = inputs.computeIfAbsent(signal, this::input);
    int value = input.countWire();
    if (condition.sense() == Sense.RISES || condition.sense() == Sense.FALLS) {
      int windowScans = Math.toIntExact(condition.windowNanos() / rig.timing().scanNanos());
      value = add(new Difference(input, windowScans, newWire()));
    }
    Limits limits = Limits.of(condition, rig.signals().get(signal));
    return add(new Threshold(value, input.badWire(), limits, newWire()));
  }

  private ScanInput input(int signal) {
    return new ScanInput(signal, rig.signals().get(signal).maxCount(), newWire(), newWire());
  }

  private Gate gate(int needed, List<Integer> sources) {
    return new Gate(needed, sources.stream().mapToInt(Integer::intValue).toArray(), newWire());
  }

  private int add(Coil coil) {
    functionCoils.add(coil);
    return coil.output();
  }

  private int newWire() {
    return wireCount++;
  }
}
