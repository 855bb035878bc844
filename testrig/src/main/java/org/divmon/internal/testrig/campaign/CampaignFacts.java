package org.divmon.internal.testrig.campaign;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.divmon.internal.monitor.assessment.DistinctDemands;
import org.divmon.internal.monitor.assessment.SetFact;
import org.divmon.internal.monitor.journal.SetWriter;
import org.divmon.internal.testrig.replay.Players;

/** Adds the facts behind a campaign's cautions to its set, in the same commits as the demands. */
public final class CampaignFacts {
  private final SetWriter writer;
  private final boolean ownReference;
  private final DistinctDemands distinct;
  private final Set<String> testedClasses = new HashSet<>();

  public CampaignFacts(CampaignProfile profile, Players players, SetWriter writer) {
    ownReference = players.choice().reference() != null;
    this.writer = writer;
    distinct = new DistinctDemands(writer.evidence());
    for (String name : ownReference ? List.<String>of() : profile.expectedClasses()) {
      writer.add(new SetFact(SetFact.Kind.CLASS_EXPECTED, name));
    }
  }

  public void add(CampaignDemand demand) {
    // A reference program tells nothing beforehand, so a class is expected once it has made a trip
    // due.
    if (ownReference) {
      demand
          .doubtedClasses()
          .forEach(name -> writer.add(new SetFact(SetFact.Kind.CLASS_EXPECTED, name)));
    }
    if (testedClasses.add(demand.profileClass())) {
      writer.add(new SetFact(SetFact.Kind.CLASS_TESTED, demand.profileClass()));
    }
    distinct.add(demand.signature()).ifPresent(writer::add);
  }
}
