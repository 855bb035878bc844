package org.divmon.internal.monitor.capture;

import org.divmon.internal.monitor.judge.Finding;

/**
 * Names a capture within its set. A demand shares one with the unknown demand of its id. A dispute
 * of that id has its own, since it may be about another rise.
 */
public record CaptureName(String findingId, boolean dispute) {
  public static CaptureName of(Finding finding) {
    return new CaptureName(finding.id(), finding instanceof Finding.Dispute);
  }
}
