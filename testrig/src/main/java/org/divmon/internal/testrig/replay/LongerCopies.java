package org.divmon.internal.testrig.replay;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.Recording;
import org.divmon.internal.testrig.trace.TraceSettings;

/**
 * Tells whether a recording is just the start of a longer one in the same replay, by reading the
 * longer one again. Of the recordings that are the same up to their first finding, only the longest
 * is read.
 */
final class LongerCopies {
  /**
   * Where a recording can be read.
   *
   * @param number of the recording within its file, counted from 1
   */
  record Place(Path file, TraceSettings settings, int number) {}

  record Copy(Place place, Recording recording, FindingNames names) {}

  private final Rig rig;
  private final boolean programs;
  private final Map<String, Copy> byOpening = new HashMap<>();

  LongerCopies(Rig rig, boolean programs) {
    this.programs = programs;
    this.rig = rig;
  }

  /** Notes a recording under its opening: the hash of the rows that gave its first finding. */
  void add(String opening, Place place, Recording recording, FindingNames names) {
    byOpening.merge(
        opening,
        new Copy(place, recording, names),
        (old, added) -> old.recording().rows() < recording.rows() ? added : old);
  }

  Optional<Copy> beginningWith(String opening, Recording start) {
    return Optional.ofNullable(byOpening.get(opening))
        .filter(copy -> copy.recording().rows() > start.rows())
        .filter(copy -> Files.isRegularFile(copy.place().file()))
        .filter(copy -> hash(copy.place(), start.rows()).equals(start.hash()));
  }

  private String hash(Place place, long length) {
    try (TraceRows file = TraceRows.open(place.file(), rig, place.settings(), programs)) {
      HashedRows rows = HashedRows.of(rig, file, programs);
      for (int number = 1; number < place.number() && file.nextRecording(); number++) {
        file.next();
      }
      boolean more = file.nextRecording();
      while (more && rows.count() < length) {
        more = rows.next();
      }
      return rows.hash();
    }
  }
}
