package org.divmon.internal.testrig.replay;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.divmon.internal.board.program.ProgramFault;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.CaptureSpan;
import org.divmon.internal.monitor.capture.CapturedFinding;
import org.divmon.internal.monitor.capture.FindingRecorder;
import org.divmon.internal.monitor.capture.SpanRules;
import org.divmon.internal.monitor.judge.FinalDemands;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.trace.TraceFile;
import org.divmon.internal.testrig.trace.TraceSettings;
import org.jspecify.annotations.Nullable;

/**
 * One recording on a virtual rig, with a recorder for the findings that are wanted. Findings are
 * named by their time.
 */
public final class RecordedPlay {
  /** Is told what a recording showed. */
  public interface Listener {
    /**
     * Whether a finding is to have a capture. It is asked when the judge first makes the finding,
     * and again at each revision until the answer is yes.
     */
    boolean wants(Finding finding);

    /** Takes the findings in order, and each demand once, in its final form. */
    void found(Finding finding);

    /**
     * Takes a wanted capture, some time after its finding. A disagreement has none if the capture
     * of its failed demand covers it.
     */
    void captured(CapturedFinding captured);
  }

  private record Awaited(Finding named, String judgedId) {}

  private final InjectedFaults faults;
  private final LongFunction<@Nullable LocalDateTime> clock;
  private final Listener listener;
  private final Players players;
  private final long historyNanos;
  private @Nullable ScanHistory history;
  private final FindingRecorder recorder;
  private long playedNanos;

  /** Wanted findings in their final form, by their new ids, whose captures are still to come. */
  private final Map<String, Awaited> uncaptured = new HashMap<>();

  /** Captures whose findings may still be revised. */
  private final Map<String, CapturedFinding> held = new HashMap<>();

  /** The judge's ids of the wanted findings that have yet to be passed on in their final form. */
  private final Map<String, String> judgedIds = new HashMap<>();

  /**
   * Prepares to play.
   *
   * @param clock gives the time of day at a time of the recording, if the trace has one
   */
  public RecordedPlay(
      InjectedFaults faults,
      Players players,
      SpanRules rules,
      LongFunction<@Nullable LocalDateTime> clock,
      Listener listener) {
    this.faults = faults;
    this.clock = clock;
    this.listener = listener;
    this.players = players;
    historyNanos = rules.historyNanos();
    recorder = new FindingRecorder(rules, false, this::wants, this::cut);
  }

  /**
   * Plays every recording of a trace, with captures that can be plotted and replayed.
   *
   * @param listeners gives the listener for each recording's name
   * @return the warnings about the trace
   */
  public static List<String> trace(
      InjectedFaults faults,
      Players players,
      TraceFile trace,
      TraceSettings settings,
      Function<String, Listener> listeners) {
    Rig rig = faults.rig();
    List<String> warnings = new ArrayList<>();
    try (TraceRows rows = TraceRows.open(trace.path(), rig, settings, players.any())) {
      for (int number = 1; rows.nextRecording(); number++) {
        String name = Replay.recordingName(trace, number);
        try {
          new RecordedPlay(faults, players, SpanRules.full(rig), rows::clock, listeners.apply(name))
              .play(new Sampler(rig, rows))
              .forEach(crash -> warnings.add(Replay.crashWarning(name, crash)));
        } catch (ProgramFault fault) {
          throw fault.within(name + ": ", "");
        }
      }
      warnings.addAll(rows.warnings());
      return warnings;
    }
  }

  /** Returns the crashes that count as failures. */
  public List<ProgramCrash> play(ScanSamples samples) {
    return play(samples, valuesHash -> {}, hash -> {}).crashes();
  }

  /**
   * Plays the recording.
   *
   * @param judged is told whenever the judge makes or revises a finding, with {@link
   *     ProgramPlayback#valuesHash} if programs play
   * @param hashes gets the hash of each counted demand's signature
   */
  VirtualRig.Played play(ScanSamples samples, LongConsumer judged, LongConsumer hashes) {
    FinalDemands finalDemands = new FinalDemands(new TimedIds(this::pass));
    try (RigParts parts = new RigParts(faults, players, samples)) {
      history = new ScanHistory(parts, historyNanos);
      VirtualRig.Played played =
          VirtualRig.record(
              parts,
              history,
              recorder,
              finding -> {
                judged.accept(parts.programs == null ? 0 : parts.programs.valuesHash());
                recorder.found(finding);
                finalDemands.accept(finding);
              },
              hashes);
      playedNanos = played.effort().scans() * faults.rig().timing().scanNanos();
      finalDemands.flush();
      parts.requireComplete();
      return played;
    }
  }

  /** How far the recording was played, also if a program's fault stopped it. */
  long playedNanos() {
    return playedNanos;
  }

  private boolean wants(Finding finding) {
    boolean wanted = listener.wants(finding);
    if (wanted) {
      judgedIds.put(TimedIds.id(finding), finding.id());
    }
    return wanted;
  }

  private void cut(Finding finding, CaptureSpan span) {
    String id = TimedIds.id(finding);
    Capture capture = Objects.requireNonNull(history).cut(span, clock.apply(span.zeroNanos()));
    Awaited awaited = uncaptured.remove(id);
    if (awaited == null) {
      held.put(id, new CapturedFinding(finding, span.zeroNanos(), capture));
    } else {
      listener.captured(new CapturedFinding(awaited.named(), span.zeroNanos(), capture));
    }
  }

  private void pass(Finding named) {
    listener.found(named);
    String judgedId = judgedIds.remove(named.id());
    CapturedFinding cut = held.remove(named.id());
    if (judgedId != null && recorder.awaits(judgedId)) {
      // A disagreement that shares its demand's capture is never cut.
      uncaptured.values().removeIf(earlier -> !recorder.awaits(earlier.judgedId()));
      uncaptured.put(named.id(), new Awaited(named, judgedId));
    } else if (cut != null) {
      listener.captured(new CapturedFinding(named, cut.zeroNanos(), cut.capture()));
    }
  }
}
