package org.divmon.internal.monitor.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.rig.Timing;
import org.jspecify.annotations.Nullable;

/** What the voter's events say of the marker, and of when the watchdog relay was being pulsed. */
final class VoterRecord {
  private static final int MOST_RUNS = 64;

  /**
   * How far one boot's events have come.
   *
   * @param demandId the judge's id of the demand under way; empty if there is none
   * @param partialNanos a rise before this time may continue an episode that a break has hidden
   */
  record Run(
      String boot,
      String set,
      long sequence,
      long nanos,
      long state,
      long epochMillis,
      String demandId,
      long partialNanos) {}

  /**
   * A time in which the voter was not latched.
   *
   * @param pulsedNanos it surely pulsed the watchdog relay until then
   * @param toNanos it kept the trip relay energised until then, though it may have been held up
   */
  record Running(String boot, long fromNanos, long pulsedNanos, long toNanos) {}

  /** The pulses that no pulse of the plant has been found for, oldest first. */
  final List<VoterPulse> unmatched = new ArrayList<>();

  /** Oldest first. */
  final Map<String, Run> runs = new LinkedHashMap<>();

  final List<Running> running = new ArrayList<>();

  private final long rearmNanos;
  private String newestBoot = "";

  VoterRecord(Timing timing, String saved) {
    rearmNanos = timing.rearmNanos();
    for (Words in : Words.read(saved)) {
      switch (in.text()) {
        case "run" ->
            put(
                new Run(
                    in.text(),
                    in.text(),
                    in.number(),
                    in.number(),
                    in.number(),
                    in.number(),
                    in.more() ? in.text() : "",
                    in.more() ? in.number() : 0));
        case "running" ->
            running.add(new Running(in.text(), in.number(), in.number(), in.number()));
        default -> unmatched.add(VoterPulse.read(in));
      }
    }
  }

  /** Returns false for an event that it has had. */
  boolean add(NodeEvent event, @Nullable String demandId, String set) {
    Run last = runs.get(event.boot());
    if (last != null && event.sequence() <= last.sequence()) {
      return false;
    }
    boolean follows = last != null && event.sequence() == last.sequence() + 1;
    long before = last != null && follows ? last.state() : Flag.LATCHED.when(true);
    long state = event.state();
    long partialNanos = partialNanos(last, event);
    if (Flag.MARKER.in(state) && !Flag.MARKER.in(before) && demandId != null) {
      VoterPulse.Sight sight =
          Flag.STALLED.in(state) ? VoterPulse.Sight.AFTER_STALL : VoterPulse.Sight.TIMED;
      VoterPulse pulse =
          new VoterPulse(
              event.boot(),
              event.nanos(),
              event.epochMillis(),
              demandId,
              set,
              follows ? sight : VoterPulse.Sight.AFTER_BREAK);
      pulse.begins = demandId.equals(event.toVoterEvent().id());
      pulse.partial = event.nanos() < partialNanos;
      unmatched.add(pulse);
    } else if (!Flag.MARKER.in(state) && Flag.MARKER.in(before) && !unmatched.isEmpty()) {
      VoterPulse pulse = unmatched.get(unmatched.size() - 1);
      if (pulse.boot.equals(event.boot())) {
        pulse.fallNanos = Math.min(pulse.fallNanos, event.nanos());
      }
    }
    watchLatch(event, !Flag.LATCHED.in(before) && event.boot().equals(newestBoot));
    put(
        new Run(
            event.boot(),
            set,
            event.sequence(),
            event.nanos(),
            state,
            event.epochMillis(),
            Objects.requireNonNullElse(demandId, ""),
            partialNanos));
    keepNewest(unmatched, Reconciler.MOST_PULSES);
    keepNewest(running, Reconciler.MOST_PULSES);
    return true;
  }

  /** Whether a restart, a loss or a hold-up lies between the last event and this one. */
  boolean breaksBefore(NodeEvent event) {
    Run last = runs.get(event.boot());
    return last == null
        || ended(event.boot())
        || event.sequence() != last.sequence() + 1
        || Flag.STALLED.in(event.state());
  }

  /** The judge's id of the demand that was under way at the last event; empty if none was. */
  String underWay() {
    Run run = runs.get(newestBoot);
    return run == null ? "" : run.demandId();
  }

  /** Whether the boot's events have come beyond this time. */
  boolean passed(String boot, long nanos) {
    Run run = runs.get(boot);
    return run != null && run.nanos() > nanos;
  }

  /** Whether a later boot has sent events, so that no more of this one's will come. */
  boolean ended(String boot) {
    return !boot.equals(newestBoot);
  }

  String save() {
    StringBuilder text = new StringBuilder();
    runs.values()
        .forEach(
            it ->
                text.append(
                    Words.line(
                        "run",
                        it.boot(),
                        it.set(),
                        it.sequence(),
                        it.nanos(),
                        it.state(),
                        it.epochMillis(),
                        it.demandId(),
                        it.partialNanos())));
    running.forEach(
        it ->
            text.append(
                Words.line("running", it.boot(), it.fromNanos(), it.pulsedNanos(), it.toNanos())));
    unmatched.forEach(it -> text.append(it.line("pulse")));
    return text.toString();
  }

  /** Forgets the times of a boot's running that ended before this one. */
  void forgetRunning(String boot, long beforeNanos) {
    Running newest = running.isEmpty() ? null : running.get(running.size() - 1);
    running.removeIf(
        it -> it.boot().equals(boot) && it.toNanos() < beforeNanos && !it.equals(newest));
  }

  /** What a break hides is over once no trip has been due or permitted for the rearm time. */
  private long partialNanos(@Nullable Run last, NodeEvent event) {
    if (last == null || breaksBefore(event)) {
      return event.nanos() + rearmNanos;
    }
    boolean active = Flag.MARKER.in(last.state()) || Flag.PERMIT.in(last.state());
    return active && last.nanos() < last.partialNanos()
        ? event.nanos() + rearmNanos
        : last.partialNanos();
  }

  /** A voter latches if it was held up for long enough to let the watchdog relay open. */
  private void watchLatch(NodeEvent event, boolean wasRunning) {
    boolean latched = Flag.LATCHED.in(event.state());
    long nanos = event.nanos();
    if (wasRunning && !running.isEmpty()) {
      Running was = running.remove(running.size() - 1);
      long pulsedNanos = latched && Flag.STALLED.in(event.state()) ? was.pulsedNanos() : nanos;
      running.add(new Running(was.boot(), was.fromNanos(), pulsedNanos, nanos));
    } else if (!latched) {
      running.add(new Running(event.boot(), nanos, nanos, nanos));
    }
  }

  private void put(Run run) {
    runs.remove(run.boot());
    runs.put(run.boot(), run);
    newestBoot = run.boot();
    keepNewest(runs.values(), MOST_RUNS);
  }

  static void keepNewest(Collection<?> oldestFirst, int most) {
    for (Iterator<?> each = oldestFirst.iterator(); oldestFirst.size() > most; each.remove()) {
      each.next();
    }
  }
}
