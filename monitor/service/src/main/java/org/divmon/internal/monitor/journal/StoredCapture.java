package org.divmon.internal.monitor.journal;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.CaptureCodec;
import org.divmon.internal.monitor.capture.CaptureKind;
import org.divmon.internal.monitor.capture.CaptureName;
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
    CaptureName name, CaptureKind kind, long zeroNanos, boolean hasStart, long scans, byte[] data) {
  public static StoredCapture of(Rig rig, CapturedFinding captured) {
    Capture capture = captured.capture();
    return new StoredCapture(
        CaptureName.of(captured.finding()),
        CaptureKind.of(captured.finding()).orElseThrow(),
        captured.zeroNanos(),
        Stream.of(capture.a(), capture.b()).anyMatch(it -> !it.isEmpty() && it.get(0).nanos() < 0),
        (long) capture.a().size() + capture.b().size(),
        CaptureCodec.encode(rig, capture));
  }

  public StoredCapture renamed(UnaryOperator<String> rename) {
    CaptureName other = new CaptureName(rename.apply(name.findingId()), name.dispute());
    return new StoredCapture(other, kind, zeroNanos, hasStart, scans, data);
  }
}
