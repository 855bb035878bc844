package org.divmon.internal.testrig.wires;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.io.InputLine;
import org.divmon.internal.board.io.OutputLine;
import org.divmon.internal.board.io.RaspberryPi;
import org.divmon.internal.board.wiring.Analogue;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Pin;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.board.wiringfile.Wiring;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rigfile.RigFile;
import org.jspecify.annotations.Nullable;

/** The plant's end of the wiring, real or simulated. A line that is not wired is ignored. */
public final class PlantPort implements AutoCloseable {
  private final Signal[] signals;
  private final Board board;
  private final DoubleConsumer[] drivers;
  private final OutputLine marker;
  private final OutputLine permit;
  private final OutputLine doubt;
  private final OutputLine reset;
  private final OutputLine[] classBits;
  private final InputLine feedback;

  private PlantPort(Rig rig, Board board, @Nullable SimulatedWires direct) {
    this.board = board;
    signals = rig.signals().toArray(Signal[]::new);
    reset = board.output(Line.RESET);
    marker = board.output(Line.MARKER);
    permit = board.output(Line.PERMIT);
    doubt = board.output(Line.DOUBT);
    classBits =
        Line.CLASS_BITS.stream().filter(this::has).map(board::output).toArray(OutputLine[]::new);
    feedback = board.input(Line.FEEDBACK);
    drivers = new DoubleConsumer[signals.length];
    Map<Converter, Dac> dacs = new HashMap<>();
    for (int index = 0; index < signals.length; index++) {
      drivers[index] = driver(index, dacs, direct);
    }
  }

  /** Opens real GPIO pins and converters, as {@code [wiring.plant]} describes them. */
  public static PlantPort hardware(RigFile file) {
    return open(
        file.rig(), new Board(new RaspberryPi(Wiring.read(file).hardware(Role.PLANT))), null);
  }

  /**
   * Opens simulated wiring. Values pass through modelled converters if there is a {@code
   * [wiring.plant]}; otherwise they reach the sensors exactly.
   */
  public static PlantPort simulated(SimulatedWires wires) {
    return open(wires.rig(), new Board(wires.providers(Role.PLANT)), wires);
  }

  /**
   * Drives a signal, saturated to its range. NaN is 0 V or an open contact, which is a bad reading
   * only where {@link #conveysBadReadings} says so.
   */
  public void setValue(int index, double value) {
    Signal signal = signals[index];
    drivers[index].accept(Math.max(signal.low(), Math.min(signal.high(), value)));
  }

  /** Whether NaN on this signal is sure to reach the channels as a bad reading. */
  public boolean conveysBadReadings(int signal) {
    return !board.wiring().analogues().containsKey(signal)
        && !board.wiring().contacts().containsKey(signal);
  }

  /** Sets the permit line. Raise it before writing the values that permit a trip. */
  public void setPermit(boolean permitted) {
    permit.set(permitted);
  }

  /**
   * Marks a demand. The class and doubt lines are set before the marker rises, because the voter
   * reads the marker first.
   *
   * @param demandClass the due function counted from 1; sent as 0 if the lines cannot hold it
   */
  public void mark(int demandClass, boolean inDoubt) {
    setClass(demandClass < 1 << classBits.length ? demandClass : 0);
    doubt.set(inDoubt);
    marker.set(true);
  }

  /** Drops the marker. Class and doubt stay, so that the voter never reads them half changed. */
  public void unmark() {
    marker.set(false);
  }

  public void setDoubt(boolean inDoubt) {
    doubt.set(inDoubt);
  }

  public void setReset(boolean pressed) {
    reset.set(pressed);
  }

  /** The trip relay's feedback; always false unless it {@link #has} {@link Line#FEEDBACK}. */
  public boolean relayClosed() {
    return feedback.energised();
  }

  public boolean has(Line line) {
    return board.wiring().has(line);
  }

  /** De-energises the lines and contacts. Analogue signals keep their values. */
  @Override
  public void close() {
    board.close();
  }

  private static PlantPort open(Rig rig, Board board, @Nullable SimulatedWires direct) {
    try {
      return new PlantPort(rig, board, direct);
    } catch (RuntimeException failed) {
      board.close();
      throw failed;
    }
  }

  private void setClass(int number) {
    for (int bit = 0; bit < classBits.length; bit++) {
      classBits[bit].set((number >> bit & 1) != 0);
    }
  }

  private DoubleConsumer driver(
      int index, Map<Converter, Dac> dacs, @Nullable SimulatedWires direct) {
    Analogue analogue = board.wiring().analogues().get(index);
    if (analogue != null) {
      Dac dac =
          dacs.computeIfAbsent(
              analogue.port().converter(), converter -> Dac.open(board, converter));
      return value -> dac.write(analogue.port(), Double.isNaN(value) ? 0 : analogue.toVolts(value));
    }
    Pin pin = board.wiring().contacts().get(index);
    if (pin != null) {
      OutputLine contact = board.output(signals[index].name(), pin);
      return value -> contact.set(signals[index].toCount(value) == 1);
    }
    return direct == null ? value -> {} : value -> direct.setValue(index, value);
  }
}
