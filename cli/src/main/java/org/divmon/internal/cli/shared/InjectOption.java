package org.divmon.internal.cli.shared;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.PlayerChoice;
import picocli.CommandLine.Option;

/** {@code --inject}, which makes a simulated channel faulty. */
public final class InjectOption {
  @Option(
      names = "--inject",
      paramLabel = "FAULT",
      descriptionKey = "inject",
      description = {
        "Give channel a or b a fault. Repeatable. One of:",
        "a:stuck:SIGNAL[:VALUE]  a:offset:SIGNAL:VALUE",
        "a:drift:SIGNAL:PER_SECOND  a:noise:SIGNAL:SD[:SEED]",
        "a:dropout[:SIGNAL[:SHARE[:SEED]]]  a:slow:500ms",
        "a:silent  a:blind:SIGNAL:LOW..HIGH[:SIGNAL:...]"
      })
  private List<String> faults = new ArrayList<>();

  public boolean given() {
    return !faults.isEmpty();
  }

  public InjectedFaults faults(Rig rig) {
    return InjectedFaults.parse(faults, rig);
  }

  public InjectedFaults faults(Rig rig, PlayerChoice players) {
    return InjectedFaults.parse(faults, rig, players.any());
  }
}
