package org.divmon.internal.common.table;

/**
 * What divides the cells of a row. If two separators fit a file equally well, the one listed first
 * is used.
 */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  /** Any run of spaces and tabs, so no cell can be empty. */
  SPACES(' '),
  /** A table of one column. */
  NONE('\n');

  final byte symbol;

  Separator(char symbol) {
    this.symbol = (byte) symbol;
  }
}
