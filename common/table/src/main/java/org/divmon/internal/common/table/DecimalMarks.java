package org.divmon.internal.common.table;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each column's decimal mark. Its own numbers decide; failing that, those of the other columns;
 * failing that, the separator. Only a number such as {@code 1,234} depends on the answer.
 */
final class DecimalMarks {
  private final byte[] symbols;

  /** The columns whose own numbers have shown their mark. */
  private final BitSet proved = new BitSet();

  /** The columns in which the other mark is known to divide thousands. */
  private final BitSet grouped = new BitSet();

  DecimalMarks(Layout layout, @Nullable DecimalMark given) {
    symbols = new byte[layout.width];
    DecimalMark common = given;
    if (common == null) {
      common = learnFromPreview(layout);
    } else {
      grouped.set(0, layout.width);
    }
    for (int column = 0; column < symbols.length; column++) {
      symbols[column] = proved.get(column) ? symbols[column] : common.symbol;
    }
  }

  byte symbol(int column) {
    return symbols[column];
  }

  DecimalMark of(int column) {
    return symbols[column] == ',' ? DecimalMark.COMMA : DecimalMark.POINT;
  }

  /**
   * Learns the column's mark from a cell, and says whether that cell can then be read in only one
   * way.
   */
  boolean settle(int column, String cell) {
    if (!grouped.get(column)) {
      learn(column, cell);
    }
    return grouped.get(column) || !Numbers.isAmbiguous(cell, of(column));
  }

  private DecimalMark learnFromPreview(Layout layout) {
    boolean commas = false;
    boolean points = false;
    boolean anyPoint = false;
    for (int column = 0; column < symbols.length; column++) {
      List<String> cells = layout.preview(column);
      for (String cell : cells) {
        if (!proved.get(column) || (cell.indexOf(',') >= 0 && cell.indexOf('.') >= 0)) {
          learn(column, cell);
          anyPoint |= cell.indexOf('.') >= 0 && Cells.isNumber(cell);
        }
      }
      commas |= symbols[column] == ',';
      points |= symbols[column] == '.';
    }
    boolean semicolonsSuggestComma =
        layout.separator() == Separator.SEMICOLON && !points && !anyPoint;
    return commas || semicolonsSuggestComma ? DecimalMark.COMMA : DecimalMark.POINT;
  }

  private void learn(int column, String cell) {
    for (DecimalMark mark : DecimalMark.values()) {
      if ((!proved.get(column) || of(column) == mark) && Numbers.proves(cell, mark)) {
        proved.set(column);
        symbols[column] = mark.symbol;
        if (cell.indexOf(mark.other().symbol) >= 0) {
          grouped.set(column);
        }
      }
    }
  }
}
