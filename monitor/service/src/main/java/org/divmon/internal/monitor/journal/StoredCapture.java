package org.divmon.internal.monitor.journal;

import java.util.stream.Stream;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.CaptureCodec;
import org.divmon.internal.monitor.capture.CaptureKind;
import org.divmon.internal.monitor.capture.CapturedFinding;

/**
 * A capture as the journal holds it.
 *
 * @param zeroNanos its time 0, on the finding's clock
 * @param hasStart whether the readings begin before time 0
 * @param scans of both channels together
 */
@SuppressWarnings("ArrayRecordComponent") // Captures are never compared.
public record StoredCapture(
    String findingId, CaptureKind kind, long zeroNanos, boolean hasStart, long scans, byte[] data) {
  public static StoredCapture of(Rig rig, CapturedFinding captured) {
    Capture capture = captured.capture();
    return new StoredCapture(
        captured.finding().id(),
        CaptureKind.of(captured.finding()).orElseThrow(),
        captured.zeroNanos(),
        Stream.of(capture.a(), capture.b()).anyMatch(it -> !it.isEmpty() && it.get(0).nanos() < 0),
        (long) capture.a().size() + capture.b().size(),
        CaptureCodec.encode(rig, capture));
  }

  public StoredCapture renamed(String otherId) {
    return new StoredCapture(otherId, kind, zeroNanos, hasStart, scans, data);
  }
}
