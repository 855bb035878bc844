package org.divmon.internal.monitor.bound;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.common.table.Table;

/** Streams a table with a {@code demand} column, optional weights, and columns of 0 and 1. */
public final class MatrixFile implements AutoCloseable {
  private static final int ROWS_PER_PROGRESS = 1 << 14;

  private final Table table;
  private final List<DemandWeights> weights = new ArrayList<>();
  private final boolean hasRows;
  private final long firstLine;
  private final int[] columns;

  /** Named columns whose first cell is empty or text, such as remarks. */
  private final int[] ignored;

  private boolean everyRowHasOne = true;

  private MatrixFile(Table table, List<String> weightNames) {
    this.table = table;
    Set<Integer> reserved = new HashSet<>(Set.of(table.require("demand")));
    for (String name : weightNames) {
      reserved.add(table.find(name));
      weights.add(new DemandWeights(table, name));
    }
    hasRows = table.next();
    firstLine = table.line();
    List<String> header = table.layout().names();
    int[] others = IntStream.range(0, table.width()).filter(i -> !reserved.contains(i)).toArray();
    // A data frame writes its index as a first column with no name.
    int[] named =
        IntStream.of(others)
            .filter(
                i -> (i < header.size() && !header.get(i).isEmpty()) || (i > 0 && holdsValue(i)))
            .toArray();
    columns = IntStream.of(named).filter(i -> !hasRows || holdsValue(i)).toArray();
    ignored = IntStream.of(named).filter(i -> hasRows && !holdsValue(i)).toArray();
    if (columns.length == 0) {
      throw table.columnError("there is no column of 0 and 1");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names()) {
      if (!seen.add(name)) {
        throw table.columnError("two columns are named " + Cells.quote(name));
      }
    }
  }

  public static MatrixFile open(Path file, String... weightNames) {
    Table table = Table.open(file, "demand", "weight");
    try {
      return new MatrixFile(table, List.of(weightNames));
    } catch (InputException refused) {
      table.close();
      throw refused;
    }
  }

  /** The names of the columns of 0 and 1. */
  public List<String> names() {
    return IntStream.of(columns).mapToObj(table::name).toList();
  }

  /** The column of weights whose name was given to {@link #open} at this position. */
  public DemandWeights weights(int position) {
    return weights.get(position);
  }

  public InputException headerError(String cause) {
    return table.columnError(cause);
  }

  public InputException rowError(String cause) {
    return table.error(cause);
  }

  /**
   * For each row, reads its weights and then gives the action the columns that hold a 1. The same
   * set is reused for every row.
   */
  public void forEachRow(LongConsumer bytesRead, Consumer<BitSet> action) {
    BitSet ones = new BitSet(columns.length);
    long rows = 0;
    for (boolean more = hasRows; more && read(ones); more = table.next()) {
      for (DemandWeights each : weights) {
        each.readRow();
      }
      action.accept(ones);
      everyRowHasOne &= !ones.isEmpty();
      if (++rows % ROWS_PER_PROGRESS == 0) {
        bytesRead.accept(table.bytesRead());
      }
    }
  }

  /** Whether each row so far holds a 1, as when the demands that none failed are left out. */
  public boolean everyRowHasOne() {
    return everyRowHasOne;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(table.warnings());
    for (int column : ignored) {
      warnings.add(
          table.file()
              + ": column "
              + Cells.quote(table.name(column))
              + " holds no 0 or 1, and was left out");
    }
    return warnings;
  }

  @Override
  public void close() {
    table.close();
  }

  private boolean holdsValue(int column) {
    return hasRows
        && !(Double.isNaN(table.bitOrNaN(column)) && Double.isNaN(table.numberOrNaN(column)));
  }

  /** Finds the columns that hold a 1 in this row. Gives false for a last row that was cut short. */
  private boolean read(BitSet ones) {
    ones.clear();
    for (int i = 0; i < columns.length; i++) {
      double bit = table.bitOrNaN(columns[i]);
      if (bit == 1) {
        ones.set(i);
      } else if (Double.isNaN(bit)) {
        if (table.isEmpty(columns[i]) && table.endsIn(columns[i]) && table.dropIfCut()) {
          return false;
        }
        throw table.cellError(columns[i], "0 or 1");
      }
    }
    for (int column : ignored) {
      if (!Double.isNaN(table.bitOrNaN(column))) {
        throw new InputException(
            table.file(),
            firstLine,
            Cells.quote(table.name(column))
                + " must be 0 or 1 here, as it is on line "
                + table.line());
      }
    }
    return true;
  }
}
