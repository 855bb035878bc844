package org.divmon.internal.monitor.web;

import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.journal.RigIdentity;

/** Rigs with nothing but a name, for tests of what does not depend on the rig file. */
final class ServedRigs {
  private ServedRigs() {}

  static List<ServedRig> named(String... names) {
    return Stream.of(names).map(name -> of("name = '" + name + "'")).toList();
  }

  static ServedRig of(String toml) {
    Assessor assessor = new Assessor(RigFile.parse(toml), List.of());
    return new ServedRig(assessor, RigIdentity.anyProfile(assessor));
  }
}
