package org.divmon.internal.cli.demo;

import java.util.List;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.testrig.fault.InjectedFaults;

/**
 * The faults that a demo injects, to show what its witness finds.
 *
 * @param introduction says what the rig is, before its faults are listed
 */
record DemoFaults(String introduction, List<String> injected) {
  /** The regions lie in different trip functions, so no demand fails both channels. */
  private static final DemoFaults BLIND_LOGIC =
      new DemoFaults(
          "The plant is an invented hot-water loop, on simulated wiring. Two faults are injected:",
          List.of("a:blind:pressure:9.9..:flow:123..", "b:blind:flow:..41:temperature-1:70.5.."));

  /** Slow enough that the deviation alarm comes before the first dispute. */
  private static final DemoFaults DRIFTING_SENSOR =
      new DemoFaults(
          """
          The plant is an invented hot-water loop, on simulated wiring. Its marker is ignored: the
          channels' own readings show the demands. One fault is injected:""",
          List.of("a:drift:pressure:-0.08"));

  static DemoFaults of(DemandWitness witness) {
    return witness == DemandWitness.MARKER ? BLIND_LOGIC : DRIFTING_SENSOR;
  }

  InjectedFaults parse(Rig rig) {
    return InjectedFaults.parse(injected, rig);
  }
}
