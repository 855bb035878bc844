package org.divmon.internal.cli.compare;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.divmon.internal.cli.compare.VersionTally.VersionResult;
import org.divmon.internal.cli.model.RankedPairs;
import org.divmon.model.population.PairSpread.Pair;
import org.divmon.model.population.Population;

/**
 * Puts a comparison's pairs in order, the best first.
 *
 * <p>A version can avoid failures by tripping when it should not, so pairs with one that does come
 * after all others. Then the pfd decides. Among pairs that tie, those of different programs come
 * first, and then those whose versions fail least and trip spuriously least.
 */
final class PairRanking {
  private final List<VersionResult> versions;
  private final long healthySpuriousTrips;
  private final Comparator<Pair> byMerit;
  private final List<Pair> ranked;

  /**
   * Ranks the pairs whose versions have both had a success.
   *
   * @param healthySpuriousTrips those of a healthy channel, which are the sensors' doing
   * @param same whether the versions at two positions are one program
   */
  PairRanking(
      Population population,
      List<VersionResult> versions,
      long healthySpuriousTrips,
      BiPredicate<Integer, Integer> same) {
    this.versions = versions;
    this.healthySpuriousTrips = healthySpuriousTrips;
    byMerit =
        Comparator.comparingLong(
                (Pair pair) -> IntStream.of(pair.a(), pair.b()).filter(this::tripsTooOften).count())
            .thenComparingDouble(Pair::pfd);
    ranked =
        new RankedPairs(population)
            .all()
            .sorted(
                byMerit
                    .thenComparing(pair -> same.test(pair.a(), pair.b()))
                    .thenComparingLong(
                        pair -> -versions.get(pair.a()).ok() - versions.get(pair.b()).ok())
                    .thenComparingLong(
                        pair ->
                            versions.get(pair.a()).spurious() + versions.get(pair.b()).spurious()))
            .toList();
  }

  List<Pair> first(int most) {
    return ranked.subList(0, Math.min(most, ranked.size()));
  }

  int tiedForBest() {
    return (int) ranked.stream().filter(pair -> byMerit.compare(pair, ranked.get(0)) == 0).count();
  }

  /** What spurious trips have done to the order; empty if they have done nothing. */
  List<String> notes() {
    String names =
        ranked.stream()
            .flatMapToInt(pair -> IntStream.of(pair.a(), pair.b()))
            .distinct()
            .filter(this::tripsTooOften)
            .mapToObj(this::name)
            .collect(Collectors.joining(", "));
    if (names.isEmpty()) {
      return List.of();
    }
    Pair best = ranked.get(0);
    Pair lowest = ranked.stream().min(Comparator.comparingDouble(Pair::pfd)).orElseThrow();
    String note =
        "More spurious trips than a healthy channel has: %s. Tripping too readily lowers a pfd, so pairs with such a version are ranked last. The population's figures take no account of this."
            .formatted(names);
    if (tripsTooOften(best.a()) || tripsTooOften(best.b())) {
      note += " Even the best pair has one, so mend that before you use it.";
    }
    if (lowest.pfd() < best.pfd()) {
      note +=
          " %s + %s has a lower pfd than the best pair."
              .formatted(name(lowest.a()), name(lowest.b()));
    }
    return List.of(note);
  }

  private boolean tripsTooOften(int version) {
    return versions.get(version).spurious() > healthySpuriousTrips;
  }

  private String name(int version) {
    return versions.get(version).name();
  }
}
