package org.divmon.internal.monitor.journal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.common.identity.Sha256;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;

/**
 * Merges a set of outside outcomes. Their sender chose the ids, and may have used one for two
 * demands, so they count as they would have if one monitor had heard them all. The notes of each
 * journal's {@link OutcomeLog} tell a repeat from another demand.
 */
final class OutcomeMerge {
  private final Database from;
  private final Database into;
  private final SetKey key;
  private final JournalSetWriter writer;
  private final RigLog theirs;
  private final OutcomeLog ours;
  private final Map<String, String> newIds = new HashMap<>();
  private final Map<String, String> newUnknownIds = new HashMap<>();

  OutcomeMerge(Database from, Journal into, SetKey key) {
    this.from = from;
    this.into = into.database();
    this.key = key;
    writer = into.set(key);
    theirs = new RigLog(from, key.rig());
    ours = new OutcomeLog(into, key);
  }

  AddResult take(StoredFinding entry) {
    Finding finding = entry.finding();
    if (finding instanceof Demand demand) {
      return takeDemand(entry, demand);
    } else if (finding instanceof Unknown unknown) {
      return takeUnknown(entry, unknown);
    } else if (finding instanceof Disagreement it && it.demandId() != null) {
      String old = it.demandId();
      String now = newIds.getOrDefault(old, old);
      return add(
          entry,
          Findings.renamed(it, id -> id.startsWith(old) ? now + id.substring(old.length()) : id));
    }
    return add(entry, finding);
  }

  /**
   * Lets a monitor carry on in the merged journal: it must know the repeats, the open gaps, how far
   * each sequence has got, and how many ids it has made up. Call it after the last finding.
   */
  void copyNotes() {
    copyNotes(key.id() + " ", "DO NOTHING");
    String higher =
        "DO UPDATE SET value = excluded.value WHERE CAST(ltrim(excluded.value, '/') AS INTEGER) > CAST(ltrim(value, '/') AS INTEGER)";
    copyNotes("sequence ", higher);
    copyNotes("no id ", higher);
  }

  private void copyNotes(String prefix, String onConflict) {
    from.each(
        "SELECT name, value FROM note WHERE rig = ? AND name >= ? AND name < ?",
        row -> Map.entry(row.getString(1), row.getString(2)),
        note ->
            into.write(
                "INSERT INTO note VALUES (?, ?, ?) ON CONFLICT " + onConflict,
                key.rig(),
                note.getKey(),
                note.getValue()),
        key.rig(),
        prefix,
        prefix.stripTrailing() + "!");
  }

  private AddResult takeDemand(StoredFinding entry, Demand offered) {
    String id = offered.id();
    Demand known = ours.demand(id).orElse(null);
    String content = theirs.note(key.id() + " id " + id).orElse("");
    if (known == null) {
      if (isOurFirstReport(id)) {
        return AddResult.REPEATED;
      }
      if (!content.isEmpty()) {
        // It replaces the note of an unreadable message, which stays unknown.
        ours.note("id " + id, content);
      }
      return add(entry, offered);
    }
    String ourContent = ours.note("id " + id).orElse("");
    // Without both notes, as for an imported table, only the outcomes can be compared.
    boolean other = !content.isEmpty() && !ourContent.isEmpty() && !content.equals(ourContent);
    String ownId = id + "#" + (other ? content : StoredNames.of(offered.outcome()));
    boolean news = other && ours.noteIfNew("content " + content + id, "");
    boolean crossed =
        oneChannel(known) && oneChannel(offered) && known.outcome() != offered.outcome();
    boolean apart =
        crossed
            || ours.demand(ownId).isPresent()
            || (news
                && failure(known)
                && failure(offered)
                && !(oneChannel(known) && offered.outcome() == Outcome.BOTH));
    if (news || crossed) {
      add(
          entry,
          new Unknown(
              ownId,
              0,
              offered.function(),
              Unknown.Cause.REUSED_ID,
              1,
              "another journal has another demand with its id; a sender whose ids start again must send \"boot\""));
    }
    if (!apart) {
      return add(entry, offered);
    }
    newIds.put(id, ownId);
    return add(entry, Findings.renamed(offered, any -> ownId));
  }

  private AddResult takeUnknown(StoredFinding entry, Unknown offered) {
    String id = offered.id();
    if (offered.cause() == Unknown.Cause.REUSED_ID && isOurFirstReport(id)) {
      return AddResult.REPEATED;
    }
    Optional<String> ourDetail = firstDetail(into, id);
    String detail = firstDetail(from, id).orElse(offered.detail());
    boolean other =
        offered.cause() == Unknown.Cause.UNREADABLE
            && ourDetail
                .filter(it -> !it.equals(detail) && !it.equals(offered.detail()))
                .isPresent();
    if (!other) {
      return add(entry, offered);
    }
    String ownId = id + "#" + Sha256.fingerprint(detail);
    newUnknownIds.put(id, ownId);
    return add(entry, Findings.renamed(offered, any -> ownId));
  }

  /** A review follows its unknown demand to the id that the merge gave it. */
  Review renamed(Review it) {
    String id =
        it.kind() == Review.Kind.UNKNOWN ? newUnknownIds.getOrDefault(it.id(), it.id()) : it.id();
    return new Review(
        it.name(),
        it.kind(),
        id,
        it.decision(),
        it.demands(),
        it.outOf(),
        it.demandClass(),
        it.seen(),
        it.replaces(),
        it.by(),
        it.why(),
        it.at(),
        it.judged());
  }

  /** Whether the other journal has as {@code id#content} what this one has under the plain id. */
  private boolean isOurFirstReport(String id) {
    int mark = id.lastIndexOf('#');
    return mark >= 0
        && ours.note("id " + id.substring(0, mark)).orElse("#").equals(id.substring(mark + 1));
  }

  /** An unknown demand's first detail, which quotes its message. */
  private Optional<String> firstDetail(Database database, String id) {
    return database.first(
        "SELECT detail FROM finding WHERE set_id = ? AND kind = 'unknown' AND key = ? AND revision = 0",
        row -> row.getString(1),
        SetRows.find(database, key.id()),
        id);
  }

  private AddResult add(StoredFinding entry, Finding finding) {
    return writer.take(entry.origin(), finding, entry.recordedAt().toEpochMilli());
  }

  private static boolean oneChannel(Demand demand) {
    return demand.outcome() == Outcome.A_ONLY || demand.outcome() == Outcome.B_ONLY;
  }

  private static boolean failure(Demand demand) {
    return oneChannel(demand) || demand.outcome() == Outcome.BOTH;
  }
}
