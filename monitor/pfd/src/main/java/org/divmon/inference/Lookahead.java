package org.divmon.inference;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.divmon.model.faults.Fault;

/**
 * How well the faults still to be placed could explain k failures of one kind in n demands: ln E[(v
 * + R)^k exp(-n R)], where v is the size of the regions already of that kind and R that of those to
 * come. It only steers the sampling, so its approximations cause no bias.
 */
final class Lookahead {
  private static final int MOST_NODES = 512;
  private static final int LEAST_NODES = 32;
  private static final int NODES_IN_ALL = 500_000;

  private final long failures;
  private final int nodes;
  private final double logLeast;
  private final double logStep;

  /** By the number of faults placed: values on a logarithmic grid of v, then the one for v = 0. */
  private final double[][] tables;

  /** The faults are in falling order of size, and {@code chance} is that of this kind. */
  Lookahead(List<Fault> faults, ToDoubleFunction<Fault> chance, long failures, long demands) {
    this.failures = failures;
    int count = faults.size();
    nodes = failures == 0 ? 0 : Math.max(LEAST_NODES, Math.min(MOST_NODES, NODES_IN_ALL / count));
    logLeast = Math.log(faults.get(count - 1).q());
    logStep = (Math.log(2 * faults.stream().mapToDouble(Fault::q).sum()) - logLeast) / (nodes - 1);
    tables = new double[count + 1][nodes + 1];
    double[] sizes = new double[nodes + 1];
    for (int node = 0; node <= nodes; node++) {
      sizes[node] = node == nodes ? 0 : Math.exp(logLeast + node * logStep);
      tables[count][node] = Logs.power(Math.log(sizes[node]), failures);
    }
    for (int placed = count - 1; placed >= 0; placed--) {
      Fault next = faults.get(placed);
      double without = Math.log1p(-chance.applyAsDouble(next));
      double with = Math.log(chance.applyAsDouble(next)) - demands * next.q();
      for (int node = 0; node <= nodes; node++) {
        tables[placed][node] =
            Logs.sum(
                without + tables[placed + 1][node], with + at(placed + 1, sizes[node] + next.q()));
      }
    }
  }

  /** Once all faults are placed, this is exactly k ln v. */
  double at(int placed, double size) {
    double[] table = tables[placed];
    if (failures == 0 || size == 0) {
      return table[nodes];
    }
    double position = (Math.log(size) - logLeast) / logStep;
    int node = Math.min(nodes - 2, (int) position);
    return table[node] + (position - node) * (table[node + 1] - table[node]);
  }
}
