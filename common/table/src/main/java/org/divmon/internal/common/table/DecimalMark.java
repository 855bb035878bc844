package org.divmon.internal.common.table;

/** What stands between the whole part of a number and its fraction. */
public enum DecimalMark {
  POINT('.'),
  COMMA(',');

  final byte symbol;

  DecimalMark(char symbol) {
    this.symbol = (byte) symbol;
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }
}
