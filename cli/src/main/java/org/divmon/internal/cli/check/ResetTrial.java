package org.divmon.internal.cli.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.divmon.internal.board.program.ProgramProcess;

/**
 * Finds state that outlasts a reset. A run of readings is cut where the program's answer is about
 * to change, so in mid-delay or in mid-trip. After a reset the readings stay as they were at the
 * cut, and must be answered as if the first part had never been.
 */
final class ResetTrial {
  private static final int MOST_CHANGES = 4;

  /**
   * Starting a process is slow, so most later cuts are compared with a run after steady readings.
   */
  private static final int FRESH_CUTS = 6;

  private record Cut(TrialReadings readings, int scan) {}

  private ResetTrial() {}

  /**
   * The first problem, if there is one.
   *
   * @param answers what a deterministic program answered to each run of readings
   */
  static Optional<String> problem(
      TriedProgram tried,
      Map<TrialReadings, int[]> answers,
      TrialReadings steady,
      BooleanSupplier outOfTime) {
    List<Cut> cuts = new ArrayList<>();
    answers.forEach((readings, own) -> cuts.addAll(cuts(readings, own)));
    int changes = cuts.size();
    // A latch shows in the quiet readings at the end.
    answers
        .keySet()
        .forEach(readings -> cuts.add(new Cut(readings, readings.scans() - TrialReadings.STEP)));
    try (ProgramProcess used = tried.start()) {
      for (int index = 0; index < cuts.size() && !outOfTime.getAsBoolean(); index++) {
        Cut cut = cuts.get(index);
        int[] expected;
        boolean ofFresh = index < FRESH_CUTS || index == changes;
        if (ofFresh) {
          try (ProgramProcess fresh = tried.start()) {
            expected = rest(tried, fresh, cut);
          }
        } else {
          tried.ahead(used, steady, steady.holdScans());
          expected = rest(tried, used, cut);
        }
        tried.ahead(used, cut.readings(), cut.scan());
        int[] found = rest(tried, used, cut);
        int scan = Arrays.mismatch(expected, found);
        if (scan >= 0) {
          return Optional.of(
              "reset does not reset it: after \"%s\" and a reset, it answered \"%s\" at time %s, where %s answered \"%s\" to the same scans; on reset, clear every latch, timer, counter and earlier reading"
                  .formatted(
                      cut.readings().name(),
                      tried.words(found[scan]),
                      tried.nanos(scan),
                      ofFresh ? "a fresh process" : "after steady readings it",
                      tried.words(expected[scan])));
        }
      }
    }
    return Optional.empty();
  }

  private static int[] rest(TriedProgram tried, ProgramProcess process, Cut cut) {
    TrialReadings readings = cut.readings();
    TrialReadings stayed =
        TrialReadings.steady(tried.rig(), readings.values(cut.scan()), readings.delayNanos());
    return tried.ahead(process, stayed, stayed.holdScans());
  }

  private static List<Cut> cuts(TrialReadings readings, int[] answers) {
    TreeSet<Integer> scans = new TreeSet<>();
    int changes = 0;
    for (int scan = 1; scan < answers.length && changes < MOST_CHANGES; scan++) {
      if (answers[scan] != answers[scan - 1]) {
        changes++;
        scans.add(scan - 1);
        scans.add(scan);
      }
    }

    return scans.stream().map(scan -> new Cut(readings, scan)).toList();
  }
}
