package org.divmon.internal.cli.check;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.board.wiring.Analogue;
import org.divmon.internal.board.wiring.BoardWiring;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.board.wiringfile.Wiring;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.common.rigfile.RigFile;
import org.jspecify.annotations.Nullable;

/** Finds the sensors whose broken wire, an open contact or 0 V, takes protection away unnoticed. */
final class BrokenWires {
  private final Rig rig;
  private final List<String> warnings = new ArrayList<>();

  private BrokenWires(Rig rig) {
    this.rig = rig;
  }

  static List<String> warnings(RigFile file) {
    BrokenWires broken = new BrokenWires(file.rig());
    file.rig().trips().forEach(broken::checkPermissive);
    Wiring wiring = Wiring.read(file);
    for (Role role : List.of(Role.CHANNEL_A, Role.CHANNEL_B)) {
      wiring.written(role).ifPresent(broken::checkAnalogues);
    }
    return broken.warnings;
  }

  private void checkPermissive(TripFunction trip) {
    Condition permissive = trip.permissive();
    if (permissive == null || permissive.sense() != Condition.Sense.CLOSED) {
      return;
    }
    List<String> contacts =
        permissive.signals().stream()
            .filter(index -> !tripsAlone(index, 0))
            .map(index -> "\"" + rig.signals().get(index).name() + "\"")
            .toList();
    if (!contacts.isEmpty()) {
      warnings.add(
          "trip \""
              + trip.name()
              + "\" can be disarmed by a broken wire: its permissive has closed = true, and a broken wire to "
              + String.join(" or ", contacts)
              + " reads as open; use a contact that opens to arm it, with open = true");
    }
  }

  private void checkAnalogues(BoardWiring board) {
    board.analogues().forEach((index, analogue) -> checkAnalogue(board.role(), index, analogue));
  }

  private void checkAnalogue(Role role, int index, Analogue analogue) {
    int count = analogue.toCount(0);
    if (count == Channel.BAD || tripsAlone(index, count)) {
      return;
    }
    List<String> blinded =
        rig.trips().stream()
            .filter(
                trip ->
                    heldOff(trip.condition(), index, count)
                        || heldOff(trip.permissive(), index, count))
            .map(trip -> "\"" + trip.name() + "\"")
            .toList();
    if (!blinded.isEmpty()) {
      warnings.add(
          "wiring."
              + role.label()
              + ".signal."
              + analogue.signal().name()
              + ": a broken wire, at 0 V, is a good reading and looks safe to trip "
              + String.join(" and ", blinded)
              + "; use a sensor whose range leaves out 0 V, and \"limits\" that do too");
    }
  }

  /** Whether this reading trips the channel whatever the other signals read. */
  private boolean tripsAlone(int index, int count) {
    return rig.trips().stream()
        .filter(trip -> trip.permissive() == null)
        .map(TripFunction::condition)
        .anyMatch(
            condition ->
                condition.vote() == 1
                    && condition.signals().contains(index)
                    && !heldOff(condition, index, count));
  }

  /** Whether a condition has a comparator on this signal that a steady reading leaves off. */
  private boolean heldOff(@Nullable Condition condition, int index, int count) {
    if (condition == null || !condition.signals().contains(index)) {
      return false;
    }
    Signal signal = rig.signals().get(index);
    int level = Thresholds.looksUp(condition) ? count : signal.maxCount() - count;
    return condition.windowNanos() > 0 || level < Thresholds.ofChannel(condition, signal).on();
  }
}
