package org.divmon.internal.monitor.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.divmon.inference.Counts;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.judge.Finding.LostEvents;
import org.divmon.internal.monitor.judge.Finding.RelayFault;
import org.divmon.internal.monitor.judge.Finding.Spurious;
import org.divmon.internal.monitor.judge.Finding.Unmarked;
import org.divmon.internal.monitor.judge.Outcome;

/** Sets and findings for the journal's tests. */
final class SampleFindings {
  static final Rig RIG = rig(132);
  static final SetKey REPLAY = SetKey.of(RIG, EvidenceSource.REPLAY, "", "");
  static final SetKey HARDWARE = SetKey.of(RIG, EvidenceSource.HARDWARE, "", "");
  static final FindingOrigin TRACE = new FindingOrigin(FindingOrigin.Kind.TRACE, "LOCA/70.csv");
  static final List<Edge> TIMELINE =
      List.of(
          new Edge(-1, false, false, false, false),
          new Edge(0, true, false, false, false),
          new Edge(12_000_000, true, false, true, false),
          new Edge(15_000_000, true, true, false, true));

  private SampleFindings() {}

  static Rig rig(int setpoint) {
    return RigFile.parse(
            """
        name = "pwr"
        [signal.pressure]
        range = [0, 200]
        [trip.low-pressure]
        signal = "pressure"
        below = %s
        """
                .formatted(setpoint))
        .rig();
  }

  static Demand demand(String id, Outcome outcome) {
    boolean failedA = outcome == Outcome.A_ONLY || outcome == Outcome.BOTH;
    boolean failedB = outcome == Outcome.B_ONLY || outcome == Outcome.BOTH;
    return new Demand(
        id,
        130_000_000_000L,
        "low-pressure",
        failedA ? Answer.MISSED : Answer.TRIPPED,
        failedB ? Answer.LATE : Answer.TRIPPED,
        outcome,
        false,
        outcome == Outcome.INCONCLUSIVE ? Set.of(Doubt.FIRST_ROW) : Set.of(),
        failedA ? null : 0L,
        failedB ? 150_000_000L : 12_000_000L,
        outcome == Outcome.OK ? List.of() : TIMELINE);
  }

  /** Counts 1, 1, 1, 2 with one failed output, one inconclusive, and one of every other kind. */
  static List<Finding> everyKind() {
    Set<Doubt> doubts =
        Set.of(
            Doubt.FIRST_ROW,
            Doubt.BYPASSED,
            Doubt.DEAD,
            Doubt.BAD_READING,
            Doubt.ALREADY_TRIPPED,
            Doubt.NOT_RESET,
            Doubt.SHORT_MARKER,
            Doubt.LOST_EVENTS,
            Doubt.VOTER_STALLED,
            Doubt.CUT_SHORT);
    return List.of(
        demand("1", Outcome.OK),
        demand("2", Outcome.BOTH),
        demand("3", Outcome.A_ONLY),
        new Disagreement("3:answers", 7, Side.B, "3", "low-pressure", TIMELINE),
        demand("=1+1 <b>é</b>", Outcome.B_ONLY),
        new Demand(
            "5",
            8,
            null,
            Answer.TRIPPED,
            Answer.TRIPPED,
            Outcome.BOTH,
            true,
            Set.of(),
            1L,
            2L,
            TIMELINE),
        new Demand(
            "6",
            9,
            null,
            Answer.TRIPPED,
            Answer.MISSED,
            Outcome.INCONCLUSIVE,
            false,
            doubts,
            1L,
            null,
            TIMELINE),
        new Disagreement("7:differ", 10, Side.A, null, null, TIMELINE),
        new Unmarked("7:unmarked", 10),
        new Spurious("7:spurious-a", 10, Side.A),
        new LostEvents("9:lost", 11, 17),
        new RelayFault("10:relay", 12));
  }

  static void write(Path file, SetKey key, List<? extends Finding> findings) {
    try (Journal journal = Journal.open(file)) {
      findings.forEach(finding -> journal.set(key).add(TRACE, finding));
      journal.commit();
    }
  }

  static List<Demand> clean(int from, int to) {
    return IntStream.range(from, to).mapToObj(id -> demand("d" + id, Outcome.OK)).toList();
  }

  /** The counts of a journal that must also pass its full check. */
  static Counts counts(Path file, SetKey key) {
    try (JournalReader reader = JournalReader.open(file)) {
      reader.verify();
      return reader.set(key).evidence().counts();
    }
  }

  static List<String> ids(List<StoredFinding> entries) {
    return entries.stream().map(entry -> entry.finding().id()).toList();
  }

  /** Runs a statement as another program would. */
  static void sql(Path file, String statement) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement running = connection.createStatement()) {
      running.executeUpdate(statement);
    }
  }

  static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
