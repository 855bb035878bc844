package org.divmon.internal.monitor.bound;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rigfile.Section;
import org.divmon.internal.common.table.Table;
import org.divmon.model.InfeasibleException;
import org.divmon.model.faults.Fault;
import org.divmon.model.faults.FaultList;
import org.divmon.model.testing.Region;
import org.tinylog.Logger;

/**
 * A table of faults with the columns fault, p (or p_a and p_b) and q, and for testing optionally t
 * and t_b.
 *
 * @param regions each fault's own failure region; empty if regions are given elsewhere
 * @param secondGenerator whether there is a column {@code t_b}
 */
public record FaultListFile(
    List<Fault> faults, List<Region> regions, boolean secondGenerator, List<String> warnings) {
  private static final int MOST_FAULTS = 100_000;

  /** The faults of a file, with any warnings logged. */
  public static FaultList read(Path file) {
    FaultListFile found = disjoint(file);
    found.warnings().forEach(warning -> Logger.warn("{}", warning));
    return new FaultList(found.faults());
  }

  /** The faults of the file that a key names, by a path relative to the rig file. */
  public static FaultList read(Section table, String key) {
    String name = table.text(key);
    try {
      return read(table.file().resolveSibling(name));
    } catch (InputException | InvalidPathException bad) {
      throw table.error(key, key + ": " + bad.getMessage());
    }
  }

  /** Reads faults whose failure regions do not overlap. */
  public static FaultListFile disjoint(Path file) {
    return load(file, true);
  }

  /** Reads only names and probabilities of presence, for faults whose regions are in a matrix. */
  public static FaultListFile withoutRegions(Path file) {
    return load(file, false);
  }

  private static FaultListFile load(Path file, boolean withRegions) {
    try (Table table = Table.open(file, "fault", "p", "q", "p_a", "p_b")) {
      Columns columns = new Columns(table, withRegions);
      List<Fault> faults = new ArrayList<>();
      List<Region> regions = new ArrayList<>();
      while (table.next()) {
        if (faults.size() == MOST_FAULTS) {
          throw table.error("the limit is " + MOST_FAULTS + " faults");
        }
        try {
          Region region = withRegions ? columns.region(faults.size()) : null;
          faults.add(columns.fault(region == null ? 0 : region.q()));
          if (region != null) {
            regions.add(region);
          }
        } catch (InfeasibleException broken) {
          throw table.error(String.valueOf(broken.getMessage()));
        }
      }
      if (faults.isEmpty()) {
        throw new InputException(file, "lists no faults; give one row of fault,p,q for each");
      }
      return new FaultListFile(
          List.copyOf(faults), List.copyOf(regions), table.find("t_b") >= 0, table.warnings());
    }
  }

  /** Where each value of a row is. */
  private static final class Columns {
    private final Table table;
    private final int name;
    private final int pA;
    private final int pB;

    /** The columns q, t and t_b; an absent one repeats the one before it. */
    private final int[] hits = new int[3];

    private final double[] sums = new double[3];

    Columns(Table table, boolean withRegions) {
      this.table = table;
      name = table.require("fault");
      boolean forced = table.find("p_a") >= 0 || table.find("p_b") >= 0;
      if (forced && table.find("p") >= 0) {
        throw table.columnError("give either p, or both p_a and p_b");
      }
      pA = table.require(forced ? "p_a" : "p");
      pB = table.require(forced ? "p_b" : "p");
      if (withRegions) {
        hits[0] = table.require("q");
        hits[1] = table.find("t") >= 0 ? table.find("t") : hits[0];
        hits[2] = table.find("t_b") >= 0 ? table.find("t_b") : hits[1];
      } else if (table.find("t") >= 0 || table.find("t_b") >= 0) {
        throw table.columnError("with a matrix of regions, t and t_b belong in the matrix");
      }
    }

    Fault fault(double q) {
      return new Fault(table.text(name), table.number(pA), table.number(pB), q);
    }

    Region region(int index) {
      Region region =
          new Region(
              List.of(index), table.number(hits[0]), table.number(hits[1]), table.number(hits[2]));
      for (int i = 0; i < hits.length; i++) {
        sums[i] += table.number(hits[i]);
        // A little stricter than the library, whose sum is rounded differently.
        if (sums[i] > 1 + 5e-10) {
          throw new InfeasibleException(
              "q",
              "failure regions are disjoint, so %s must sum to at most 1, but here it reaches %s",
              table.name(hits[i]),
              sums[i]);
        }
      }
      return region;
    }
  }
}
