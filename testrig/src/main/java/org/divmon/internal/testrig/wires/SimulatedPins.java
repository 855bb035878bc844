package org.divmon.internal.testrig.wires;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputBase;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalInputProviderBase;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.divmon.internal.board.io.InputLine;
import org.divmon.internal.board.io.OutputLine;

/**
 * Pi4J's digital providers, on simulated wires. They work with high and low levels, so a wrong
 * polarity or pull resistor shows up as it would on a real pin.
 */
final class SimulatedPins {
  /** What one pin is connected to. */
  record Terminal(boolean activeLow, InputLine source, OutputLine load, BooleanSupplier open) {}

  private SimulatedPins() {}

  static final class Inputs extends DigitalInputProviderBase {
    private final Map<Integer, Terminal> terminals;

    Inputs(Map<Integer, Terminal> terminals) {
      super("simulated-digital-input", "Simulated inputs");
      this.terminals = terminals;
    }

    @Override
    public DigitalInput create(DigitalInputConfig settings) {
      Terminal terminal = Objects.requireNonNull(terminals.get(settings.address()));
      // With no pull resistor an open wire could read either way, so it reads as energised, which
      // is the unsafe case.
      boolean highWhenOpen =
          settings.pull() == PullResistance.OFF
              ? !terminal.activeLow
              : settings.pull() == PullResistance.PULL_UP;
      DigitalInput input =
          new DigitalInputBase(this, settings) {
            @Override
            public DigitalState state() {
              return DigitalState.getState(
                  terminal.open.getAsBoolean()
                      ? highWhenOpen
                      : terminal.source.energised() != terminal.activeLow);
            }
          };
      context.registry().add(input);
      return input;
    }
  }

  static final class Outputs extends DigitalOutputProviderBase {
    private final Map<Integer, Terminal> terminals;

    Outputs(Map<Integer, Terminal> terminals) {
      super("simulated-digital-output", "Simulated outputs");
      this.terminals = terminals;
    }

    @Override
    public DigitalOutput create(DigitalOutputConfig settings) {
      Terminal terminal = Objects.requireNonNull(terminals.get(settings.address()));
      DigitalOutput output =
          new DigitalOutputBase(this, settings) {
            @Override
            public DigitalOutput state(DigitalState level) {
              terminal.load.set(level.isHigh() != terminal.activeLow);
              state = level;
              return this;
            }
          };
      // The gpiod provider drives a pin low unless it is given another initial level.
      output.state(Objects.requireNonNullElse(settings.initialState(), DigitalState.LOW));
      context.registry().add(output);
      return output;
    }
  }
}
