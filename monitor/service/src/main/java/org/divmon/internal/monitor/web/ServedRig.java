package org.divmon.internal.monitor.web;

import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.journal.RigIdentity;

/** A rig that the dashboard shows, with what its report needs. */
public record ServedRig(Assessor assessor, RigIdentity identity) {
  Rig rig() {
    return assessor.rig();
  }
}
