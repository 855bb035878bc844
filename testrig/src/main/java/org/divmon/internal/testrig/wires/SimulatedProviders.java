package org.divmon.internal.testrig.wires;

import com.pi4j.io.exception.IOException;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.spi.SpiProvider;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.divmon.internal.board.io.InputLine;
import org.divmon.internal.board.io.IoProviders;
import org.divmon.internal.board.wiring.Analogue;
import org.divmon.internal.board.wiring.BoardWiring;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Pin;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.testrig.wires.SimulatedPins.Terminal;

/** Connects one board's pins and converters to the simulated wires, as its wiring says. */
final class SimulatedProviders implements IoProviders {
  private static final int MOST_TERMINALS = 8;

  private final SimulatedWires wires;
  private final BoardWiring wiring;
  private final Side side;
  private final RoleLock lock;
  private final Map<Integer, Terminal> terminals = new HashMap<>();
  private final BooleanSupplier unplugged;

  SimulatedProviders(SimulatedWires wires, BoardWiring wiring, Path folder) {
    this.wires = wires;
    this.wiring = wiring;
    side = wiring.role() == Role.CHANNEL_B ? Side.B : Side.A;
    unplugged = () -> wires.unplugged(wiring.role());
    wiring.lines().forEach((line, pin) -> terminals.put(pin.number(), line(line, pin)));
    wiring.contacts().forEach((signal, pin) -> terminals.put(pin.number(), contact(signal, pin)));
    lock = new RoleLock(folder, wiring.role());
  }

  @Override
  public BoardWiring wiring() {
    return wiring;
  }

  @Override
  public DigitalInputProvider inputs() {
    return new SimulatedPins.Inputs(terminals);
  }

  @Override
  public DigitalOutputProvider outputs() {
    return new SimulatedPins.Outputs(terminals);
  }

  @Override
  public SpiProvider spi(Converter converter) {
    AnaloguePins connected = new AnaloguePins(converter);
    return new SimulatedSpi(
        converter.chip().reads()
            ? new Mcp3008Model(converter.fullScaleVolts(), connected::volts)
            : new Mcp4922Model(converter.fullScaleVolts(), connected),
        unplugged);
  }

  @Override
  public I2CProvider i2c(Converter converter) {
    AnaloguePins connected = new AnaloguePins(converter);
    return new SimulatedI2c(
        converter.chip().reads()
            ? new Ads1115Model(connected::volts, System::nanoTime)
            : new Mcp4725Model(converter.fullScaleVolts(), connected),
        unplugged);
  }

  @Override
  public void close() {
    lock.release();
  }

  private Terminal line(Line line, Pin pin) {
    Wire wire = wires.wire(line);
    InputLine level = line == Line.FEEDBACK ? wires.relays()::tripRelayClosed : wire::energised;
    return new Terminal(pin.activeLow(), level, wire::set, wire::isCut);
  }

  private Terminal contact(int index, Pin pin) {
    Signal signal = wires.rig().signals().get(index);
    InputLine closed =
        () -> {
          double value = wires.value(side, index);
          if (Double.isNaN(value)) {
            throw new IOException("nothing drives this contact");
          }
          return signal.toCount(value) == 1;
        };
    return new Terminal(
        pin.activeLow(), closed, on -> wires.setValue(index, on ? 1 : 0), () -> false);
  }

  /** The analogue pins of one converter. One that carries no signal is grounded. */
  private final class AnaloguePins implements VoltageSink {
    private final Analogue[] analogues = new Analogue[MOST_TERMINALS];
    private final int[] signals = new int[MOST_TERMINALS];

    AnaloguePins(Converter converter) {
      wiring
          .analogues()
          .forEach(
              (signal, analogue) -> {
                if (analogue.port().converter().equals(converter)) {
                  analogues[analogue.port().number()] = analogue;
                  signals[analogue.port().number()] = signal;
                }
              });
    }

    double volts(int terminal) {
      Analogue analogue = analogues[terminal];
      return analogue == null ? 0 : analogue.toVolts(wires.value(side, signals[terminal]));
    }

    @Override
    public void drive(int terminal, double volts) {
      Analogue analogue = analogues[terminal];
      if (analogue != null) {
        wires.setValue(signals[terminal], analogue.toValue(volts));
      }
    }
  }
}
