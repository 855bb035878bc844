package org.divmon.internal.monitor.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.divmon.inference.Counts;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.ProgramMatch;
import org.divmon.internal.monitor.journal.RigIdentity;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredSet;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the evidence set that one rig's {@code estimate} shows: the most recently written, unless
 * another live set that matches the rig file violates a bound. One thread uses it.
 */
final class ShownSet {
  private final RigIdentity rig;
  private final Map<SetKey, Counts> outsideCounts = new HashMap<>();
  private @Nullable SetKey followed;

  ShownSet(RigIdentity rig) {
    this.rig = rig;
  }

  /**
   * Chooses among a journal's sets, given with the most recently written first.
   *
   * @param violated whether a set violates a bound
   */
  SetChoice choose(List<StoredSet> sets, Predicate<StoredSet> violated) {
    // Other rigs' sets are left out, which would otherwise be listed for a rig that has none yet.
    List<StoredSet> own = sets.stream().filter(set -> set.key().rig().equals(rig.name())).toList();
    SetChoice latest = SetChoice.latest(own, rig);
    List<StoredSet> matching = own.stream().filter(this::matches).toList();
    if (matching.isEmpty()) {
      return latest;
    }
    StoredSet current = follow(matching);
    // The rig runs the programs of its latest live set, which may have mended earlier ones.
    RunPrograms running =
        matching.stream()
            .filter(set -> set.key().source().wired())
            .map(set -> set.key().basis().programs())
            .findFirst()
            .orElse(RunPrograms.NONE);
    // Failures that were injected on purpose must not hide the rig's own evidence for ever.
    StoredSet shown =
        Stream.concat(
                Stream.of(current),
                matching.stream()
                    .filter(set -> live(set) && set.key().faults().isEmpty())
                    .filter(
                        set ->
                            outside(set)
                                || ProgramMatch.same(set.key().basis().programs(), running)))
            .filter(set -> !set.clean() && violated.test(set))
            .findFirst()
            .orElse(current);
    return shown.equals(latest.shown()) ? latest : SetChoice.written(own, rig, shown.key());
  }

  /** Whether a set is evidence about the rig file as it stands. */
  boolean matches(StoredSet set) {
    return rig.difference(set.key()).isEmpty();
  }

  /** The latest set, except that outcomes displace another source only by a counted demand. */
  private StoredSet follow(List<StoredSet> matching) {
    StoredSet newest = matching.get(0);
    StoredSet before =
        matching.stream()
            .filter(
                set -> followed == null ? set.counts().demands() > 0 : set.key().equals(followed))
            .findFirst()
            .orElse(newest);
    boolean nothingCounted =
        newest.counts().equals(outsideCounts.getOrDefault(newest.key(), Counts.NONE));
    StoredSet current = outside(newest) && nothingCounted && !outside(before) ? before : newest;
    matching.stream()
        .filter(ShownSet::outside)
        .forEach(set -> outsideCounts.put(set.key(), set.counts()));
    followed = current.key();
    return current;
  }

  private static boolean outside(StoredSet set) {
    return set.key().source() == EvidenceSource.OUTSIDE;
  }

  private static boolean live(StoredSet set) {
    return outside(set) || set.key().source().wired();
  }
}
