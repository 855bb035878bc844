package org.divmon.internal.testrig.wires;

/** An MCP4725 (datasheet DS22039): fast writes, register writes and reads. */
final class Mcp4725Model implements SimulatedI2c.Device {
  private static final int WRITE_REGISTER = 0b010;
  private static final int WRITE_EEPROM_TOO = 0b011;
  private static final int READY_AND_POWERED = 0xc0;

  private final double supplyVolts;
  private final VoltageSink output;
  private int code;
  private int powerDown;

  /** The stored power-on value, which is mid-scale on a new chip. */
  private int eeprom = 0x800;

  Mcp4725Model(double supplyVolts, VoltageSink output) {
    this.supplyVolts = supplyVolts;
    this.output = output;
    code = eeprom;
  }

  @Override
  public void receive(byte[] bytes, int offset, int length) {
    int first = bytes[offset] & 0xff;
    int command = first >> 5;
    if (command < WRITE_REGISTER && length >= 2) {
      powerDown = first >> 4 & 0b11;
      code = (first & 0x0f) << 8 | (bytes[offset + 1] & 0xff);
    } else if (command <= WRITE_EEPROM_TOO && length >= 3) {
      powerDown = first >> 1 & 0b11;
      code = (bytes[offset + 1] & 0xff) << 4 | (bytes[offset + 2] & 0xff) >> 4;
      eeprom = command == WRITE_EEPROM_TOO ? powerDown << 13 | code : eeprom;
    }
    output.drive(0, powerDown == 0 ? supplyVolts * code / 4096 : 0);
  }

  @Override
  public void send(byte[] bytes, int offset, int length) {
    int[] reply = {READY_AND_POWERED | powerDown << 1, code >> 4, code << 4, eeprom >> 8, eeprom};
    for (int index = 0; index < length; index++) {
      bytes[offset + index] = (byte) reply[index % reply.length];
    }
  }
}
