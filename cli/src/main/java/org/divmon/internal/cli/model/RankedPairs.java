package org.divmon.internal.cli.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.divmon.model.population.PairSpread;
import org.divmon.model.population.Population;

/**
 * The pairs of a population that may be called best. A version that never succeeds adds nothing to
 * its partner, so no pair that has one is among them, even where its pfd is as low.
 */
public final class RankedPairs {
  private final Population population;
  private final int[] useful;

  public RankedPairs(Population population) {
    this.population = population;
    useful =
        IntStream.range(0, population.versions().size())
            .filter(i -> population.pair(i, i).pfd() < 1)
            .toArray();
  }

  /** Every such pair, in order of its second version and then its first. */
  public Stream<PairSpread.Pair> all() {
    return IntStream.range(0, useful.length)
        .boxed()
        .flatMap(b -> Arrays.stream(useful, 0, b).mapToObj(a -> pair(a, useful[b])));
  }

  /** Those with the lowest pfd. */
  public Stream<PairSpread.Pair> best() {
    double lowest = all().mapToDouble(PairSpread.Pair::pfd).min().orElse(0);
    return all().filter(pair -> pair.pfd() <= lowest);
  }

  private PairSpread.Pair pair(int a, int b) {
    return new PairSpread.Pair(a, b, population.pair(a, b).pfd());
  }
}
