package org.divmon.internal.testrig.wires;

import com.pi4j.io.spi.Spi;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.board.wiring.Port;
import org.divmon.internal.common.error.OperationException;

/**
 * Microchip's dual 12-bit SPI converter (datasheet DS22250), with LDAC tied low. It has no data
 * output, so a missing chip cannot be seen from here.
 */
final class Mcp4922 implements Dac {
  private static final int GAIN_OF_ONE = 0x2000;
  private static final int ACTIVE = 0x1000;

  private final Spi spi;
  private final Converter converter;
  private final byte[] sent = new byte[2];
  private final byte[] ignored = new byte[2];

  Mcp4922(Spi spi, Converter converter) {
    this.spi = spi;
    this.converter = converter;
  }

  @Override
  public void write(Port port, double volts) {
    int command = port.number() << 15 | GAIN_OF_ONE | ACTIVE | Dac.code(converter, volts);
    sent[0] = (byte) (command >> 8);
    sent[1] = (byte) command;
    if (spi.transfer(sent, 0, ignored, 0, sent.length) != sent.length) {
      throw new OperationException(
          "cannot write to the MCP4922 \"" + converter.name() + "\" on " + converter.place());
    }
  }
}
