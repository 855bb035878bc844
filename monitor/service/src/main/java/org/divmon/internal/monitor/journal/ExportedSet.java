package org.divmon.internal.monitor.journal;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.assessment.SetFact;
import org.jspecify.annotations.Nullable;

/** The set that a table of outcomes was exported from. */
public final class ExportedSet {
  private static final SetBasis VERSION_ONE = new SetBasis("");

  private final String id;
  private final @Nullable SetLabel label;

  /** An export of an earlier release has an id, and no label. */
  ExportedSet(String id, @Nullable SetLabel label) {
    this.id = id;
    this.label = label;
  }

  public String id() {
    return id;
  }

  /** The users' programs that played in it, as far as the export says. */
  public RunPrograms programs() {
    return label == null ? RunPrograms.NONE : label.basis().programs();
  }

  /** Whether these are the first digits of its id. */
  public boolean isNamedBy(String digits) {
    return !digits.isBlank() && id.startsWith(digits.strip().toLowerCase(Locale.ROOT));
  }

  /**
   * Why the export cannot meet a requirement on a rig file, whatever its counts.
   *
   * @param named whether the user asked for this very set, and so for its injected faults
   */
  public Optional<String> objection(RigIdentity rig, boolean named) {
    SetLabel known = label(rig);
    return known == null
        ? Optional.of(
            "set %s does not match the rig file (another name, other settings, another demand profile or injected faults; export it again to see which)"
                .formatted(id))
        : rig.objection(id, known, named);
  }

  /** The table's evidence, with the facts that follow from its set's id or label. */
  public Evidence complete(Evidence read, RigIdentity rig) {
    SetLabel known = label(rig);
    if (known == null) {
      return read;
    }
    Set<SetFact> facts = new HashSet<>(read.facts());
    facts.addAll(FactRows.implied(known.source(), known.basis()));
    return new Evidence(read.totals(), facts, read.failures());
  }

  /** Without a label, the id is compared with that of each set that the rig file could give. */
  private @Nullable SetLabel label(RigIdentity rig) {
    if (label != null) {
      return label;
    }
    for (EvidenceSource source : EvidenceSource.values()) {
      String profile = source == EvidenceSource.CAMPAIGN ? profileOrNone(rig) : "";
      for (SetBasis basis :
          List.of(VERSION_ONE, SetBasis.of(source, rig.calibration(), DemandWitness.MARKER))) {
        SetKey key = new SetKey(rig.name(), rig.settings(), source, "", profile, basis);
        if (key.id().equals(id)) {
          return SetLabel.of(key);
        }
      }
    }
    return null;
  }

  /** No campaign has an empty profile, so none matches if the traces cannot be read. */
  private static String profileOrNone(RigIdentity rig) {
    try {
      return rig.profile() == null ? "" : rig.profile().get();
    } catch (InputException unreadable) {
      return "";
    }
  }
}
