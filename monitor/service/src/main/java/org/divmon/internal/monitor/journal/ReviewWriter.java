package org.divmon.internal.monitor.journal;

import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Function;
import org.divmon.internal.common.rig.Rig;

/**
 * Appends a review to a journal, in one short transaction of its own, even while a monitor writes
 * to it.
 */
public final class ReviewWriter {
  private ReviewWriter() {}

  /** Returns once the review is durable. One that is refused leaves the journal as it was. */
  public static ReviewDraft append(
      Path file, Rig rig, RigIdentity identity, ReviewRequest request, Instant now) {
    Function<JournalReader, ReviewDraft> draft =
        journal -> ReviewDraft.of(journal, rig, identity, request, now);
    boolean older;
    // This first pass also does all that is slow, such as loading classes, before the lock is
    // taken.
    try (JournalReader reader = JournalReader.open(file)) {
      older =
          reader.snapshot(
              () -> {
                ReviewDraft unused = draft.apply(reader);
                return JournalFormat.version(reader.database()) < JournalFormat.VERSION;
              });
    }
    if (older) {
      Journal.open(file).close();
    }
    Path real = Journal.writable(file);
    try (Database database = new Database(file, Database.address(real, "mode=rw"))) {
      database.script("PRAGMA synchronous = FULL");
      new ReviewTurn(real).begin(database);
      ReviewDraft checked = draft.apply(JournalReader.sharing(database));
      long setRow = SetRows.create(database, checked.set());
      ReviewRows.insert(database, setRow, checked.review());
      // A set that this review has made is the latest. Any other keeps its place among the sets.
      database.write(
          "UPDATE set_total SET written_at = ?, write_order = (SELECT max(write_order) + 1 FROM set_total) WHERE set_id = ? AND write_order = 0",
          now.toEpochMilli(),
          setRow);
      database.commit();
      return checked;
    }
  }
}
