package org.divmon.internal.channelb.logic;

import java.util.function.IntFunction;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;

/**
 * Requirements T1 to T20 of the trip specification, met as a PLC would meet them: the rig is
 * compiled once into a network of gates and timers, and each scan evaluates all of it in a fixed
 * order, in integers alone.
 *
 * <p>The coils are sorted into one array for each kind. A coil reads only the kinds before its own,
 * or earlier coils of its own kind, so one pass settles every wire.
 */
public final class ChannelB implements Channel {
  private final int[] wires;
  private final int[] functionWires;
  private final ClockCheck clock;
  private final ScanInput[] inputs;
  private final Difference[] differences;
  private final Threshold[] thresholds;
  private final Gate[] gates;
  private final OnDelay[] delays;
  private final Gate faulty;
  private final Gate cause;
  private final OffDelay tripped;
  private final OffDelay invalid;

  public ChannelB(Rig rig) {
    Network network = NetworkCompiler.compile(rig);
    wires = new int[network.wireCount()];
    functionWires = network.functionWires().stream().mapToInt(Integer::intValue).toArray();
    clock = network.clock();
    inputs = network.inputs().toArray(ScanInput[]::new);
    differences = coils(network, Difference.class, Difference[]::new);
    thresholds = coils(network, Threshold.class, Threshold[]::new);
    gates = coils(network, Gate.class, Gate[]::new);
    delays = coils(network, OnDelay.class, OnDelay[]::new);
    faulty = network.faulty();
    cause = network.cause();
    tripped = network.tripped();
    invalid = network.invalid();
    // Before its first scan a channel is tripped and not valid (T15).
    wires[tripped.output()] = 1;
    wires[invalid.output()] = 1;
  }

  private static <C extends Coil> C[] coils(
      Network network, Class<C> kind, IntFunction<C[]> array) {
    return network.functionCoils().stream().filter(kind::isInstance).toArray(array);
  }

  @Override
  public void step(int[] counts, long nowNanos) {
    long intervalNanos = clock.evaluate(wires, nowNanos);
    for (ScanInput input : inputs) {
      input.evaluate(wires, counts);
    }
    for (Difference difference : differences) {
      difference.evaluate(wires);
    }
    for (Threshold threshold : thresholds) {
      threshold.evaluate(wires);
    }
    for (Gate gate : gates) {
      gate.evaluate(wires);
    }
    for (OnDelay delay : delays) {
      delay.evaluate(wires, intervalNanos);
    }
    faulty.evaluate(wires);
    cause.evaluate(wires);
    tripped.evaluate(wires, intervalNanos);
    invalid.evaluate(wires, intervalNanos);
  }

  @Override
  public boolean tripped() {
    return wires[tripped.output()] != 0;
  }

  @Override
  public boolean valid() {
    return wires[invalid.output()] == 0;
  }

  @Override
  public boolean functionTripped(int index) {
    return wires[functionWires[index]] != 0;
  }
}
