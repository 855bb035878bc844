package org.divmon.internal.channelb.logic;

import java.util.List;

/**
 * A compiled rig. Its timers and comparators have state, so it serves one channel.
 *
 * @param functionCoils the coils of all the trip functions, each after those that it reads
 * @param functionWires for each of the rig's trip functions, the wire that is on while it is
 *     tripped (T13)
 * @param faulty on if a used reading is bad (T14), in the first scan (T15), or if the clock has
 *     gone back (T18)
 * @param cause on if the scan is faulty or any function is tripped in it (T16)
 * @param tripped keeps the channel tripped for the hold time after the last cause (T16)
 * @param invalid keeps the channel not valid for the hold time after the last faulty scan (T17)
 */
record Network(
    int wireCount,
    List<ScanInput> inputs,
    List<Coil> functionCoils,
    List<Integer> functionWires,
    ClockCheck clock,
    Gate faulty,
    Gate cause,
    OffDelay tripped,
    OffDelay invalid) {

  Network {
    inputs = List.copyOf(inputs);
    functionCoils = List.copyOf(functionCoils);
    functionWires = List.copyOf(functionWires);
  }

  /** The coils that belong to no one function. */
  List<Coil> commonCoils() {
    return List.of(clock, faulty, cause, tripped, invalid);
  }

  /** The coils that carry any function's trip to the output. */
  List<Coil> tripPath() {
    return List.of(cause, tripped);
  }

  /** The coils that drive an output of the channel. */
  List<Coil> outputs() {
    return List.of(tripped, invalid);
  }
}
