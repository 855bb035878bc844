package org.divmon.internal.cli.evidence;

import java.nio.file.Path;
import org.divmon.internal.cli.shared.AssessmentOptions;
import org.divmon.internal.cli.shared.Objections;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.RigIdentity;
import org.divmon.internal.monitor.journal.SetChoice;
import org.jspecify.annotations.Nullable;

/** The assessment of one evidence set of a journal, and how that set was chosen. */
record JournalAssessment(SetChoice choice, Assessment assessment, Objections objections) {
  /** Reads from one snapshot of the journal, since a monitor may be writing to it. */
  static JournalAssessment of(
      Path journal,
      RigIdentity rig,
      @Nullable String setId,
      Assessor assessor,
      AssessmentOptions options) {
    try (JournalReader reader = JournalReader.open(journal)) {
      return reader.snapshot(
          () -> {
            SetChoice choice = SetChoice.of(reader.sets(), rig, setId);
            return new JournalAssessment(
                choice,
                assessor.assess(choice.evidence(reader)),
                options.objections(choice, assessor, reader));
          });
    }
  }
}
