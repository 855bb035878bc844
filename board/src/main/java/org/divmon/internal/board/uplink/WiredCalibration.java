package org.divmon.internal.board.uplink;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.divmon.internal.board.wiring.Analogue;
import org.divmon.internal.board.wiring.BoardWiring;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.board.wiring.Pin;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.board.wiringfile.Wiring;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.identity.Sha256;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.common.text.Decimals;

/**
 * Takes the {@link Calibration} from a rig file's wiring. Journals store its fingerprints, so the
 * text behind them must not change. Pins, buses, addresses and names of converters are no part of
 * it.
 */
public final class WiredCalibration {
  private WiredCalibration() {}

  public static Calibration of(RigFile file) {
    Wiring wiring = Wiring.read(file);
    return new Calibration(
        fingerprint(file.rig(), wiring, Side.A), fingerprint(file.rig(), wiring, Side.B));
  }

  private static String fingerprint(Rig rig, Wiring wiring, Side side) {
    return wiring
        .written(Role.of(side))
        .map(board -> Sha256.fingerprint(text(rig, board)))
        .orElse("");
  }

  private static String text(Rig rig, BoardWiring board) {
    List<String> lines = new ArrayList<>();
    for (int index = 0; index < rig.signals().size(); index++) {
      String name = rig.signals().get(index).name();
      Analogue analogue = board.analogues().get(index);
      Pin contact = board.contacts().get(index);
      if (rig.uses(index) && analogue != null) {
        lines.add(name + " " + text(analogue));
      } else if (rig.uses(index) && contact != null) {
        lines.add(name + (contact.activeLow() ? " active low" : " active high"));
      }
    }
    Collections.sort(lines);
    return String.join("\n", lines);
  }

  private static String text(Analogue input) {
    Converter converter = input.port().converter();
    return String.join(
        " ",
        converter.chip().name(),
        input.port().differential() ? "differential" : "single",
        number(converter.fullScaleVolts()),
        number(converter.ceilingVolts()),
        number(input.lowVolts()),
        number(input.highVolts()),
        number(input.leastGoodVolts()),
        number(input.mostGoodVolts()));
  }

  private static String number(double volts) {
    return Double.isInfinite(volts) ? "none" : Decimals.plain(volts);
  }
}
