package org.divmon.internal.testrig.wires;

import com.pi4j.io.i2c.I2C;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.board.wiring.Port;
import org.divmon.internal.common.error.OperationException;

/** Microchip's 12-bit I2C converter (datasheet DS22039). Fast writes leave its EEPROM alone. */
final class Mcp4725 implements Dac {
  private final I2C i2c;
  private final Converter converter;
  private final byte[] bytes = new byte[2];

  Mcp4725(I2C i2c, Converter converter) {
    this.i2c = i2c;
    this.converter = converter;
    send(0);
  }

  @Override
  public void write(Port port, double volts) {
    send(Dac.code(converter, volts));
  }

  /** The top four bits are zero: a fast write, and not powered down. */
  private void send(int code) {
    bytes[0] = (byte) (code >> 8);
    bytes[1] = (byte) code;
    try {
      i2c.write(bytes, 0, bytes.length);
    } catch (RuntimeException busError) {
      throw new OperationException(
          "the MCP4725 \""
              + converter.name()
              + "\" on "
              + converter.place()
              + " does not answer; check its power, wires and address",
          busError);
    }
  }
}
