package org.divmon.internal.channelb.logic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.rig.Rig;

/**
 * How much logic a rig needs, counted from the network that {@link ChannelB} compiles and runs.
 *
 * <p>An <b>input</b> is a signal that a condition or a permissive reads, counted once however often
 * it is read. Unused signals and the clock are not inputs. The <b>outputs</b> are "tripped" and
 * "valid". A <b>coil</b> is a gate or a timer. Each function has these of its own:
 *
 * <ul>
 *   <li>a comparator for each signal of its condition and of its permissive, contacts included;
 *   <li>a shift register for each signal of a rate, whatever the window's length;
 *   <li>a voting gate for its condition, and one for its permissive, if over two or more signals;
 *   <li>an AND gate, if it has a permissive;
 *   <li>a timer, if it has a delay.
 * </ul>
 *
 * <p>Five more coils are common to all: the OR gate of causes and the hold timer, which carry a
 * trip to the output; and the clock check, the OR gate of faults and the validity timer.
 *
 * <p>These are sizes of channel B's trip logic. They leave out channel A, the voter, the drivers
 * and the platform.
 *
 * @param functions by name, in the rig's order, what a demand on that function alone needs: its
 *     inputs, the one output "tripped", its own coils, and the two common coils that carry its
 *     trip. What is shared counts in each function that needs it, so these do not add up to {@code
 *     whole}.
 * @param whole the whole network, with every input, output and coil counted once
 */
public record LogicSize(Map<String, Count> functions, Count whole) {

  /** The size of a network, or of a part of one. */
  public record Count(int inputs, int outputs, int coils) {
    public int inputsAndOutputs() {
      return inputs + outputs;
    }
  }

  public LogicSize {
    functions = Collections.unmodifiableMap(new LinkedHashMap<>(functions));
  }

  public static LogicSize of(Rig rig) {
    Network network = NetworkCompiler.compile(rig);
    Map<String, Count> functions = new LinkedHashMap<>();
    for (int index = 0; index < rig.trips().size(); index++) {
      functions.put(
          rig.trips().get(index).name(), neededBy(network.functionWires().get(index), network));
    }
    int coils = network.functionCoils().size() + network.commonCoils().size();
    return new LogicSize(
        functions, new Count(network.inputs().size(), network.outputs().size(), coils));
  }

  /** Follows the wires back from a function to its inputs. */
  private static Count neededBy(int functionWire, Network network) {
    BitSet needed = new BitSet();
    needed.set(functionWire);
    int coils = network.tripPath().size();
    List<Coil> ordered = network.functionCoils();
    for (int index = ordered.size() - 1; index >= 0; index--) {
      Coil coil = ordered.get(index);
      if (needed.get(coil.output())) {
        coils++;
        Arrays.stream(coil.sources()).forEach(needed::set);
      }
    }
    long inputs = network.inputs().stream().filter(input -> needed.get(input.countWire())).count();
    long outputs = network.outputs().stream().filter(network.tripPath()::contains).count();
    return new Count((int) inputs, (int) outputs, coils);
  }
}
