package org.divmon.internal.testrig.campaign;

import java.util.HashSet;
import java.util.Set;
import org.divmon.internal.monitor.assessment.DistinctDemands;
import org.divmon.internal.monitor.assessment.SetFact;
import org.divmon.internal.monitor.journal.SetWriter;

/** Adds the facts behind a campaign's cautions to its set, in the same commits as the demands. */
final class CampaignFacts {
  private final SetWriter writer;
  private final DistinctDemands distinct;
  private final Set<String> testedClasses = new HashSet<>();

  CampaignFacts(CampaignProfile profile, SetWriter writer) {
    this.writer = writer;
    distinct = new DistinctDemands(writer.evidence());
    for (String name : profile.expectedClasses()) {
      writer.add(new SetFact(SetFact.Kind.CLASS_EXPECTED, name));
    }
  }

  void add(CampaignDemand demand) {
    if (testedClasses.add(demand.profileClass())) {
      writer.add(new SetFact(SetFact.Kind.CLASS_TESTED, demand.profileClass()));
    }
    distinct.add(demand.signature()).ifPresent(writer::add);
  }
}
