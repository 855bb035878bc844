package org.divmon.internal.monitor.live;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.CaptureKind;
import org.divmon.internal.monitor.capture.CaptureSpan;
import org.divmon.internal.monitor.capture.CapturedFinding;
import org.divmon.internal.monitor.capture.Explanation;
import org.divmon.internal.monitor.capture.FindingRecorder;
import org.divmon.internal.monitor.capture.SpanRules;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredCapture;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.witness.RecentScans;
import org.jspecify.annotations.Nullable;

/** Puts the captures of one rig's findings in the journal, cut from the channels' recent scans. */
final class LiveRecorder implements BoardListener {
  private static final long SECOND = 1_000_000_000L;

  /** How long a capture waits for a silent channel's readings, or for lines that come late. */
  private static final long PATIENCE_NANOS = 2 * SECOND;

  /** The time that a change of the lines is given to reach the monitor. */
  private static final long TRANSIT_NANOS = SECOND / 5;

  private static final int MOST_BOOTS = 8;
  private static final int MOST_FINDINGS = 4096;

  /** A chattering sensor must not wear the disk out: after a burst, it gets one a minute. */
  private static final long DISAGREEMENTS_AT_ONCE = 100;

  private final Rig rig;
  private final Journal journal;
  private final RecentScans scans;
  private final LongSupplier epochMillis;
  private final Runnable wrote;
  private final SpanRules rules;

  /** The least recently used first. */
  private final Map<String, RecordedBoot> boots = new LinkedHashMap<>(MOST_BOOTS, 1, true);

  private final Map<String, SetKey> sets = new LinkedHashMap<>();
  private final Map<Side, Long> readUntilNanos = new EnumMap<>(Side.class);
  private long nowNanos;
  private @Nullable Long evidenceNanos;
  private final BurstLimit disagreements = new BurstLimit(DISAGREEMENTS_AT_ONCE);

  /** The findings of one boot of the voter or the plant, which share a clock. */
  private final class RecordedBoot {
    final String name;
    final FindingRecorder recorder;

    /** How late the last judged event was, and when it came. */
    long lagNanos;

    long laggedAtNanos;

    RecordedBoot(String name) {
      this.name = name;
      recorder = new FindingRecorder(rules, true, LiveRecorder.this::wants, this::store);
    }

    /**
     * Lets the recorder cut what it can, given that readings are known up to the monitor's time.
     */
    void advance(long readNanos) {
      Long startNanos = scans.monitorNanos(name, 0);
      if (startNanos != null) {
        boolean lagging = nowNanos - laggedAtNanos < PATIENCE_NANOS;
        long linesNanos = nowNanos - TRANSIT_NANOS - (lagging ? lagNanos : 0);
        recorder.advance(Math.min(readNanos, linesNanos) - startNanos);
      }
    }

    void flush() {
      Long startNanos = scans.monitorNanos(name, 0);
      if (startNanos != null) {
        recorder.flush(nowNanos - startNanos);
      }
    }

    Capture cut(Finding finding, CaptureSpan span) {
      Long zeroNanos = scans.monitorNanos(name, span.zeroNanos());
      LocalDateTime clock =
          zeroNanos == null
              ? null
              : LocalDateTime.ofInstant(
                  Instant.ofEpochMilli(
                      epochMillis.getAsLong() - (nowNanos - zeroNanos) / 1_000_000),
                  ZoneOffset.UTC);
      return new Capture(
          scans(Side.A, span),
          scans(Side.B, span),
          List.of(),
          finding instanceof Finding.Dispute dispute ? dispute.dueOn() : null,
          span.lines(),
          clock);
    }

    private void store(Finding finding, CaptureSpan span) {
      SetKey key = sets.get(finding.id());
      Capture capture = cut(finding, span);
      boolean evidence = CaptureKind.of(finding).orElseThrow() == CaptureKind.EVIDENCE;
      if (key != null && (evidence || capture.hasReadings())) {
        journal
            .set(key)
            .add(StoredCapture.of(rig, new CapturedFinding(finding, span.zeroNanos(), capture)));
        wrote.run();
        if (finding instanceof Finding.Disagreement) {
          disagreements.take(nowNanos);
        }
      }
    }

    private List<ChannelScan> scans(Side side, CaptureSpan span) {
      return scans.onVoterClock(side, name, span.fromNanos(), span.toNanos()).stream()
          .map(scan -> scan.at(scan.nanos() - span.zeroNanos()))
          .toList();
    }
  }

  /**
   * Starts with nothing under way.
   *
   * @param wrote is told when the journal needs a commit
   */
  LiveRecorder(
      Rig rig, Journal journal, RecentScans scans, LongSupplier epochMillis, Runnable wrote) {
    this.rig = rig;
    this.journal = journal;
    this.scans = scans;
    this.epochMillis = epochMillis;
    this.wrote = wrote;
    rules = SpanRules.full(rig);
  }

  /**
   * Takes a finding that has changed its set. Outside rigs send no readings, so theirs have none.
   */
  void found(SetKey key, FindingOrigin origin, Finding finding) {
    if (origin.kind() != FindingOrigin.Kind.BOOT || CaptureKind.of(finding).isEmpty()) {
      return;
    }
    sets.remove(finding.id());
    sets.put(finding.id(), key);
    if (sets.size() > MOST_FINDINGS) {
      sets.remove(sets.keySet().iterator().next());
    }
    if (CaptureKind.of(finding).orElseThrow() == CaptureKind.EVIDENCE) {
      evidenceNanos = nowNanos;
    }
    boot(bootOf(finding, origin)).recorder.found(finding);
  }

  /** What the readings so far say of a finding, as further keys of its message. */
  Map<String, @Nullable Object> explanation(StoredFinding entry) {
    Finding finding = entry.finding();
    RecordedBoot boot = boots.get(bootOf(finding, entry.origin()));
    if (boot == null || !sets.containsKey(finding.id())) {
      return Map.of();
    }
    Capture capture = boot.cut(finding, boot.recorder.answer(finding));
    return capture.hasReadings() ? Json.fields(Explanation.of(rig, finding, capture)) : Map.of();
  }

  @Override
  public void readings(Side side, ReadingBatch batch, long nowNanos) {
    this.nowNanos = nowNanos;
    long lastNanos = batch.scans().get(batch.scans().size() - 1).nanos();
    Long untilNanos = scans.monitorNanos(batch.boot().boot(), lastNanos);
    if (untilNanos != null) {
      readUntilNanos.merge(side, untilNanos, Math::max);
    }
  }

  @Override
  public void judgedEvent(VoterEvent event, long nowNanos) {
    this.nowNanos = nowNanos;
    RecordedBoot boot = boot(event.boot());
    boot.recorder.lines(event);
    Long happenedNanos = scans.monitorNanos(event.boot(), event.nanos());
    boot.lagNanos = happenedNanos == null ? 0 : nowNanos - happenedNanos;
    boot.laggedAtNanos = nowNanos;
  }

  @Override
  public void step(long nowNanos) {
    this.nowNanos = nowNanos;
    long readNanos = nowNanos;
    for (long untilNanos : readUntilNanos.values()) {
      readNanos = Math.min(readNanos, Math.max(untilNanos, nowNanos - PATIENCE_NANOS));
    }
    for (RecordedBoot boot : boots.values()) {
      boot.advance(readNanos);
    }
    // A late trip or a further rise has the capture cut again, from its start.
    long historyNanos = rules.historyNanos() + PATIENCE_NANOS;
    scans.keepAtLeast(
        evidenceNanos != null && nowNanos - evidenceNanos < historyNanos ? historyNanos : 0);
  }

  @Override
  public void stop() {
    boots.values().forEach(RecordedBoot::flush);
  }

  private boolean wants(Finding finding) {
    return !(finding instanceof Finding.Disagreement) || disagreements.allows(nowNanos);
  }

  /** A demand that outlasts its voter's boot keeps the clock of the boot that its id names. */
  private String bootOf(Finding finding, FindingOrigin origin) {
    return boots.keySet().stream()
        .filter(boot -> finding.id().startsWith(boot + ":"))
        .findAny()
        .orElse(origin.name());
  }

  private RecordedBoot boot(String name) {
    if (boots.size() == MOST_BOOTS && !boots.containsKey(name)) {
      Objects.requireNonNull(boots.remove(boots.keySet().iterator().next())).flush();
    }
    return boots.computeIfAbsent(name, RecordedBoot::new);
  }
}
