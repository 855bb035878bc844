package org.divmon.internal.board.wiring;

/**
 * One input or output of a converter.
 *
 * @param differential whether it is measured against the next input up, rather than ground
 */
public record Port(Converter converter, int number, boolean differential) {
  /** Whether the two need the same terminal of one converter. */
  public boolean overlaps(Port other) {
    return converter.equals(other.converter) && (terminals() & other.terminals()) != 0;
  }

  private int terminals() {
    return (differential ? 0b11 : 0b1) << number;
  }
}
