package org.divmon.internal.testrig.replay;

import java.util.Arrays;
import java.util.List;

/** Rows in memory, each of which is its time in milliseconds and then its values. */
final class ListedRows implements RecordingRows {
  private final List<double[]> rows;
  private int at = -1;

  ListedRows(List<double[]> rows) {
    this.rows = rows;
  }

  @Override
  public boolean next() {
    return ++at < rows.size();
  }

  @Override
  public long nanos() {
    return Math.round(rows.get(at)[0] * 1e6);
  }

  @Override
  public double[] values() {
    return Arrays.copyOfRange(rows.get(at), 1, rows.get(at).length);
  }
}
