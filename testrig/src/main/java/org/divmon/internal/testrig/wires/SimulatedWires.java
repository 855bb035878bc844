package org.divmon.internal.testrig.wires;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import org.divmon.internal.board.io.IoProviders;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rigfile.RigFile;

/** All the wires of one rig, kept in a folder. Every process that opens the folder shares them. */
public final class SimulatedWires {
  private static final long FORMAT = 1;
  private static final int LINES = Line.values().length;
  private static final int ROLES = Role.values().length;
  private static final int FAULT_CHANGES = (LINES + 1) * Wire.SLOTS;
  private static final int FIRST_UNPLUGGED = FAULT_CHANGES + 1;
  private static final int FIRST_VALUE = FIRST_UNPLUGGED + ROLES;

  /** Values are stored XORed with this, so that a signal that nobody has set is NaN. */
  private static final long NAN_BITS = Double.doubleToLongBits(Double.NaN);

  private final RigFile file;
  private final Rig rig;
  private final Path folder;
  private final SharedSlots slots;
  private final Wire[] wires = new Wire[LINES];
  private final Relays relays;

  /** Opens the wires in a folder, which is made if need be. */
  public SimulatedWires(RigFile file, Path folder) {
    this.file = file;
    rig = file.rig();
    this.folder = folder;
    List<String> signals = rig.signals().stream().map(Signal::name).toList();
    long layout =
        FORMAT << 32
            | Integer.toUnsignedLong(
                Objects.hash(rig.name(), signals, TripSettings.of(rig).text()));
    slots = new SharedSlots(folder, FIRST_VALUE + 2 * signals.size(), layout);
    for (int index = 0; index < LINES; index++) {
      wires[index] = new Wire(slots, index * Wire.SLOTS);
    }
    Wire weld = new Wire(slots, LINES * Wire.SLOTS);
    relays = new Relays(rig.timing(), wire(Line.RELAY), wire(Line.WATCHDOG), weld);
  }

  /** Connects one role's board to the wires. Only one process at a time can have a role. */
  public IoProviders providers(Role role) {
    return new SimulatedProviders(this, IdealWiring.unlessWritten(file, role), folder);
  }

  /**
   * The wire of one line. {@link Line#FEEDBACK} takes its level from {@link #relays}, so only
   * cutting its wire has any effect.
   */
  @SuppressWarnings("EnumOrdinal") // Changing the order needs a new FORMAT.
  public Wire wire(Line line) {
    return wires[line.ordinal()];
  }

  public Relays relays() {
    return relays;
  }

  /**
   * Sets the value at both channels' sensors.
   *
   * @param value in the signal's unit, or 0 and 1 for a contact; NaN makes the reading fail
   */
  public void setValue(int signal, double value) {
    setValue(Side.A, signal, value);
    setValue(Side.B, signal, value);
  }

  /** Sets one channel's sensor. Its output is linear, even beyond the signal's range. */
  public void setValue(Side side, int signal, double value) {
    slots.set(valueSlot(side, signal), Double.doubleToLongBits(value) ^ NAN_BITS);
  }

  public double value(Side side, int signal) {
    return Double.longBitsToDouble(slots.get(valueSlot(side, signal)) ^ NAN_BITS);
  }

  /** Takes all of a board's converters off their buses, or puts them back. */
  public void unplugConverters(Role role, boolean unplugged) {
    slots.set(unpluggedSlot(role), unplugged ? 1 : 0);
  }

  /** Says which faults are injected into a channel, so that the voter can label its events. */
  public void declareFaults(Side side, List<String> labels) {
    if (labels.equals(faults(side))) {
      return;
    }
    Path draft = folder.resolve("faults-" + Role.of(side).label() + ".new");
    try {
      Files.move(Files.write(draft, labels), faultFile(side), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failed) {
      throw new OperationException("cannot write " + draft + ": " + failed, failed);
    }
    slots.increment(FAULT_CHANGES);
  }

  public List<String> faults(Side side) {
    Path file = faultFile(side);
    try {
      return Files.exists(file) ? Files.readAllLines(file) : List.of();
    } catch (IOException failed) {
      throw new OperationException("cannot read " + file + ": " + failed, failed);
    }
  }

  /** How often the declared faults have changed. A scan may call this. */
  public long faultChanges() {
    return slots.get(FAULT_CHANGES);
  }

  Rig rig() {
    return rig;
  }

  boolean unplugged(Role role) {
    return slots.get(unpluggedSlot(role)) != 0;
  }

  private Path faultFile(Side side) {
    return folder.resolve("faults-" + Role.of(side).label());
  }

  @SuppressWarnings("EnumOrdinal") // Changing the order needs a new FORMAT.
  private static int unpluggedSlot(Role role) {
    return FIRST_UNPLUGGED + role.ordinal();
  }

  private static int valueSlot(Side side, int signal) {
    return FIRST_VALUE + 2 * signal + (side == Side.A ? 0 : 1);
  }
}
