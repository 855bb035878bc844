package org.divmon.internal.cli.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.board.wiring.Analogue;
import org.divmon.internal.board.wiring.BoardWiring;
import org.divmon.internal.board.wiring.Chip;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.board.wiring.Pin;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.board.wiringfile.Wiring;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.common.text.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * What is wired to one board, with the defaults filled in. Its components are keys of the JSON.
 *
 * @param lines by their keys in the board's table
 * @param contacts by signal
 * @param analogues by signal
 */
record BoardSummary(
    Map<String, WiredPin> lines,
    Map<String, WiredConverter> converters,
    Map<String, WiredPin> contacts,
    Map<String, WiredAnalogue> analogues) {
  /** The position on a Pi's 40-pin header of each GPIO number. */
  private static final List<Integer> HEADER_POSITIONS =
      List.of(
          27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15,
          16, 18, 22, 37, 13);

  /** A GPIO number, and its position on the header. */
  record WiredPin(int pin, int header, boolean output, boolean activeLow) {}

  /** A chip, whose address is its chip select on SPI. */
  record WiredConverter(
      @Json.LowerCase Chip chip, String device, int address, double fullScaleVolts) {}

  /**
   * One analogue signal.
   *
   * @param port the converter's input or output, or a pair of inputs such as "0-1"
   * @param volts at the bottom and at the top of the signal's range
   * @param shuntOhms null unless it is a 4-20 mA loop
   * @param limitsVolts where the fault bands start; null if it has none
   * @param step one step of the converter, in the signal's unit
   */
  record WiredAnalogue(
      String converter,
      String port,
      List<Double> volts,
      @Nullable Double shuntOhms,
      @Nullable List<Double> limitsVolts,
      double step) {}

  /** Each board that has a table, by its role. If any has, the voter is there with its defaults. */
  static Map<String, BoardSummary> of(RigFile file) {
    Wiring wiring = Wiring.read(file);
    Map<String, BoardSummary> boards = new LinkedHashMap<>();
    if (!file.top().section("wiring").keys().isEmpty()) {
      for (Role role : Role.values()) {
        if (role == Role.VOTER || wiring.written(role).isPresent()) {
          boards.put(role.label(), of(file.rig(), wiring.hardware(role)));
        }
      }
    }
    return boards;
  }

  private static BoardSummary of(Rig rig, BoardWiring board) {
    Role role = board.role();
    Map<String, WiredPin> lines = new LinkedHashMap<>();
    board
        .lines()
        .forEach((line, pin) -> lines.put(line.keyAt(role), pin(pin, line.isOutputOf(role))));
    Map<String, WiredPin> contacts = new LinkedHashMap<>();
    board
        .contacts()
        .forEach(
            (index, pin) ->
                contacts.put(rig.signals().get(index).name(), pin(pin, role == Role.PLANT)));
    Map<String, WiredConverter> converters = new LinkedHashMap<>();
    Map<String, WiredAnalogue> analogues = new LinkedHashMap<>();
    for (Analogue analogue : board.analogues().values()) {
      Converter chip = analogue.port().converter();
      converters.put(
          chip.name(),
          new WiredConverter(chip.chip(), chip.device(), chip.address(), chip.fullScaleVolts()));
      analogues.put(analogue.signal().name(), analogue(analogue));
    }
    return new BoardSummary(lines, converters, contacts, analogues);
  }

  private static WiredPin pin(Pin pin, boolean output) {
    return new WiredPin(pin.number(), HEADER_POSITIONS.get(pin.number()), output, pin.activeLow());
  }

  private static WiredAnalogue analogue(Analogue analogue) {
    int number = analogue.port().number();
    return new WiredAnalogue(
        analogue.port().converter().name(),
        analogue.port().differential() ? number + "-" + (number + 1) : String.valueOf(number),
        pair(analogue.lowVolts(), analogue.highVolts()),
        analogue.shuntOhms() == 0 ? null : analogue.shuntOhms(),
        Double.isInfinite(analogue.leastGoodVolts())
            ? null
            : pair(analogue.leastGoodVolts(), analogue.mostGoodVolts()),
        analogue.converterStep());
  }

  /** Without the error of binary fractions that a shunt's product leaves. */
  private static List<Double> pair(double first, double second) {
    return List.of(Double.valueOf(Decimals.plain(first)), Double.valueOf(Decimals.plain(second)));
  }
}
