package org.divmon.internal.cli.model;

import static org.divmon.internal.cli.model.ModelReport.figure;

import java.util.List;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.print.TextPage;
import org.divmon.internal.monitor.assessment.Figures;
import org.jspecify.annotations.Nullable;

/**
 * The probability of a failure during missions.
 *
 * @param first the first mission, whose keys stand at the top of the JSON document
 */
record ModesReport(@Json.Inline Mission first, List<Mission> missions) implements ModelReport {

  /** Each is null if the file has no rates for it. */
  record Kinds(@Nullable Double a, @Nullable Double b, @Nullable Double common) {}

  record Mission(double hours, Kinds unreliability, Kinds reliability) {
    Mission(double hours, @Nullable Double a, @Nullable Double b, @Nullable Double common) {
      this(
          hours,
          new Kinds(a, b, common),
          new Kinds(complement(a), complement(b), complement(common)));
    }

    private static @Nullable Double complement(@Nullable Double probability) {
      return probability == null ? null : 1 - probability;
    }
  }

  @Override
  public void write(TextPage page) {
    page.paragraph("Probability of at least one failure during the mission (1 - reliability):");
    page.gap();
    page.row("Hours", "Channel A", "Channel B", "Common");
    for (Mission mission : missions) {
      Kinds failed = mission.unreliability;
      page.row(
          Figures.exact(mission.hours), figure(failed.a), figure(failed.b), figure(failed.common));
    }
    page.table("rrrr");
    page.gap();
    page.paragraph(
        "A common failure is both channels failing at once. One channel failing while the other is still down from an earlier failure is not counted. Assumed: constant rates within each mode.");
  }
}
