package org.divmon.internal.cli.shared;

import java.util.ListResourceBundle;

/**
 * A command's own wording for a shared option. Each key is the command's full name, and then the
 * option's {@code descriptionKey}. A command with no entry shows the option's own description.
 */
public final class OptionHelp extends ListResourceBundle {
  private static final String OWN_FAULT =
      "With --simulate, a fault of this channel: CHANNEL:KIND[:SIGNAL][:VALUE].";
  private static final String JSON_INSTEAD = "Print one JSON document instead of the report.";
  private static final String RIG_WITH_BOUNDS = "The rig file, with its prior and bounds.";

  @Override
  protected Object[][] getContents() {
    return new Object[][] {
      {"divmon.demo.journal", "Keep the evidence here. Without it, nothing is stored."},
      {"divmon.replay.json", JSON_INSTEAD},
      {"divmon.campaign.rig", "The rig file, with its [profile] tables."},
      {"divmon.campaign.demands", "Run the seed's first N demands. Near misses come on top."},
      {"divmon.campaign.json", JSON_INSTEAD},
      {"divmon.campaign.out", "The trace of --write-demand."},
      {"divmon.compare.rig", "The rig file, with its [profile] tables."},
      {"divmon.compare.demands", "Run the seed's first N demands. Near misses come on top."},
      {"divmon.compare.out", "Write the failure matrix to this CSV file."},
      {"divmon.compare.json", JSON_INSTEAD},
      {"divmon.assess.rig", RIG_WITH_BOUNDS},
      {"divmon.assess.journal", "Assess the most recently written evidence set that matches RIG."},
      {"divmon.assess.set", "With --journal: assess this set instead. `divmon sets` lists them."},
      {"divmon.assess.json", JSON_INSTEAD},
      {"divmon.plan.confidence", "Default: 0.99, or the rig file's."},
      {"divmon.sets.rig", "A rig file, to mark the sets that match it."},
      {"divmon.sets.set", "Show only this set, with its whole configuration."},
      {
        "divmon.export.rig",
        "Export the most recently written set that matches this rig file. Not needed if there is only one set."
      },
      {"divmon.export.set", "Export this set. `divmon sets` lists them."},
      {"divmon.export.out", "The CSV file to write. Default: standard output."},
      {"divmon.merge.journal", "The journal to add to. It is made if it does not exist."},
      {"divmon.show.journal", "Take the demand from this journal, instead of a trace."},
      {"divmon.show.set", "Look only in this set. `divmon sets` lists them."},
      {"divmon.report.rig", RIG_WITH_BOUNDS},
      {
        "divmon.report.journal",
        "Report on its most recently written evidence set that matches RIG."
      },
      {"divmon.report.set", "Report on this set instead. `divmon sets` lists them."},
      {
        "divmon.model.population.demands",
        "Demands in all, if the matrix leaves out those that no version failed."
      },
      {"divmon.model.population.journal", "Take one evidence set of this journal, as export does."},
      {"divmon.model.faults.confidence", "The quantile given as upper. Default: 0.99."},
      {
        "divmon.model.testing.demands",
        "Demands in all, if --regions leaves out those that no fault covers."
      },
      {
        "divmon.monitor.journal",
        "Where evidence is kept. Without it, all is lost when the monitor stops."
      },
      {
        "divmon.monitor.mqtt",
        "Run a broker on this loopback port. Default: 1883, unless --broker or a rig file names a broker."
      },
      {"divmon.channel-a.inject", OWN_FAULT},
      {"divmon.channel-b.inject", OWN_FAULT},
      {
        "divmon.plant.demands",
        "Stop after drawing this many demands. Default: at SIGTERM or Ctrl-C."
      },
    };
  }
}
