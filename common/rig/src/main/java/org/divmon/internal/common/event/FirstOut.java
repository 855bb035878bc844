package org.divmon.internal.common.event;

/** What tripped the voter (V4). Outboxes and journals store the codes: never renumber them. */
public enum FirstOut {
  NONE(0),
  START(1),
  A(2),
  B(3),
  /** Both channels, within one voter scan. */
  A_AND_B(4),
  A_DEAD(5),
  B_DEAD(6),
  BOTH_KEYS(7),
  RELAY(8),
  CLOCK(9);

  private static final FirstOut[] ALL = values();

  final int code;

  FirstOut(int code) {
    this.code = code;
  }

  static FirstOut of(int code) {
    for (FirstOut firstOut : ALL) {
      if (firstOut.code == code) {
        return firstOut;
      }
    }
    throw new IllegalArgumentException("no first-out has code " + code);
  }
}
