package org.divmon.internal.board.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import org.divmon.internal.board.wiring.Pin;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputsTest {
  private boolean broken;

  private final class BreakablePins extends DigitalOutputProviderBase {
    @Override
    public DigitalOutput create(DigitalOutputConfig settings) {
      return new DigitalOutputBase(this, settings) {
        @Override
        public DigitalOutput state(DigitalState level) {
          if (broken) {
            throw new IllegalStateException("Input/output error");
          }
          return this;
        }
      };
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void makingSafeReportsAnOutputThatFailsOnlyOnce(boolean fails) {
    Context context = Pi4J.newContextBuilder().noAutoDetect().noAutoInject().build();
    try {
      Outputs outputs = new Outputs(context, new BreakablePins());
      outputs.open("relay", new Pin(20, false)).set(true);
      broken = fails;
      assertThat(outputs.makeSafe()).isEqualTo(!fails);
      assertThat(outputs.makeSafe()).isTrue();
    } finally {
      context.shutdown();
    }
  }
}
