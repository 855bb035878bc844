package org.divmon.internal.testrig.replay;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.divmon.internal.board.program.ProgramFault;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.text.Durations;
import org.divmon.internal.monitor.assessment.DistinctDemands;
import org.divmon.internal.monitor.capture.Explanation;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Recording;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.LongerCopies.Place;
import org.divmon.internal.testrig.trace.TraceFile;
import org.divmon.internal.testrig.trace.TraceSettings;
import org.jspecify.annotations.Nullable;

/** Replays traces into an evidence set, in which no recording counts twice. It commits nothing. */
public final class Replay {
  /** Is told what a replay does, in order. */
  public interface Listener {
    /**
     * A finding has changed the evidence. Its time is from its recording's first row. A failure
     * comes with its explanation.
     */
    void found(String recording, Finding finding, @Nullable Explanation explanation);

    void played(String recording);

    /** A recording has been counted before, under this or another name. */
    void skipped(String recording, String countedAs);

    /** A recording begins with all the rows of one that has been counted before. */
    void grown(String recording, String countedAs);

    void warn(String warning);
  }

  private final Rig rig;
  private final InjectedFaults faults;
  private final Players players;
  private final FindingStore store;
  private final Listener listener;
  private final LongerCopies longerCopies;
  private final DistinctDemands distinct;
  private final Map<String, Recording> known = new HashMap<>();
  private final NavigableSet<Long> knownLengths = new TreeSet<>();
  private final Map<String, Long> mostRowsByName = new HashMap<>();

  public Replay(InjectedFaults faults, Players players, FindingStore store, Listener listener) {
    this.players = players;
    this.faults = faults;
    this.store = store;
    this.listener = listener;
    rig = faults.rig();
    longerCopies = new LongerCopies(rig, players.any());
    distinct = new DistinctDemands(store.evidence());
    store.recordings().forEach(this::remember);
  }

  /**
   * Replays each recording of a trace, and tells now and then how many bytes it has read.
   *
   * @throws ProgramFault if one stops the replay. The store then holds all that was judged before
   *     it, and is fit to be committed
   */
  public void add(TraceFile trace, TraceSettings settings, LongConsumer progress) {
    try (TraceRows rows = TraceRows.open(trace.path(), rig, settings, players.any())) {
      long unseenRows = 0;
      for (int number = 1; rows.nextRecording(); number++) {
        String name = recordingName(trace, number);
        Place place = new Place(trace.path(), settings, number);
        unseenRows += play(name, place, rows, () -> progress.accept(rows.bytesRead()));
      }
      rows.warnings().forEach(listener::warn);
      if (unseenRows > 0) {
        listener.warn(
            "%s: no channel saw %s of the rows, which come faster than the scan of %s"
                .formatted(trace.path(), unseenRows, Durations.format(rig.timing().scanNanos())));
      }
    }
  }

  /** The name of a trace's recording, counted from 1. */
  static String recordingName(TraceFile trace, int number) {
    return number == 1 ? trace.name() : trace.name() + "#" + number;
  }

  /** Returns the number of rows that fell between scans. */
  private long play(String name, Place place, TraceRows rows, Runnable progress) {
    HashedRows hashed = HashedRows.of(rig, rows, players.any());
    KnownPrefixes prefixes =
        new KnownPrefixes(hashed, rig.timing().scanNanos(), known, knownLengths, progress);
    Sampler sampler = new Sampler(rig, prefixes);
    FindingOrigin origin = new FindingOrigin(FindingOrigin.Kind.TRACE, name);
    StringBuilder opening = new StringBuilder();
    try (PendingFindings pending = new PendingFindings(rig, origin, store)) {
      List<ProgramCrash> crashes;
      try {
        crashes =
            new RecordedPlay(faults, players, pending.rules(), rows::clock, pending)
                .play(
                    sampler,
                    () -> opening.append(opening.isEmpty() ? hashed.hash() : ""),
                    hash -> distinct.add(hash).ifPresent(store::add));
      } catch (ProgramFault fault) {
        keepUpTo(fault, pending, prefixes, hashed, origin);
        throw fault.within(
            name + ": ",
            ". To reproduce it, replay that recording with the same flags."
                + StoppedDemands.ADVICE);
      }
      Recording recording = new Recording(hashed.hash(), hashed.count(), name);
      Optional<Recording> same =
          Optional.ofNullable(known.get(recording.hash()))
              .or(() -> longerCopies.beginningWith(opening.toString(), recording));
      for (ProgramCrash crash : crashes) {
        listener.warn(crashWarning(name, crash));
        // A crash that stopped an earlier replay has now counted, so it is unknown no more.
        if (store.evidence().unknown() > 0) {
          store.add(
              origin, StoppedDemands.ofRecording(recording.hash(), crash.words()).reducedTo(0));
        }
      }
      if (same.isPresent()) {
        if (!crashes.isEmpty() && same.get().hash().equals(recording.hash())) {
          // A crash must count even in a recording that went well before.
          boolean unused =
              pending.moveToTarget(
                  id -> named(id, prefixes, recording.hash()),
                  (finding, explanation) -> listener.found(name, finding, explanation));
        }
        listener.skipped(name, same.get().name());
      } else {
        count(pending, prefixes, recording);
      }
      if (!opening.isEmpty()) {
        longerCopies.add(opening.toString(), place, recording);
      }
      return same.isPresent() ? 0 : sampler.unseenRows();
    }
  }

  static String crashWarning(String recording, ProgramCrash crash) {
    return "%s: %s. It counts as a failure, and the channel never trips in the rest of the recording"
        .formatted(recording, crash.words());
  }

  /**
   * Stores the findings under the ids that they will have when the whole recording is played. The
   * recording is not noted as counted, so the next replay plays it again.
   */
  private void keepUpTo(
      ProgramFault fault,
      PendingFindings pending,
      KnownPrefixes prefixes,
      HashedRows hashed,
      FindingOrigin origin) {
    try {
      while (prefixes.next()) {
        // The ids need the hash of every row.
      }
    } catch (InputException unreadable) {
      listener.warn(String.valueOf(unreadable.getMessage()));
    }
    String hash = hashed.hash();
    boolean unused =
        pending.moveToTarget(id -> named(id, prefixes, hash), (finding, explanation) -> {});
    store.add(origin, StoppedDemands.ofRecording(hash, origin.name() + ": " + fault.summary()));
  }

  private void count(PendingFindings pending, KnownPrefixes prefixes, Recording recording) {
    boolean repeats =
        pending.moveToTarget(
            id -> named(id, prefixes, recording.hash()),
            (finding, explanation) -> listener.found(recording.name(), finding, explanation));
    // Different recordings may begin with the same uneventful rows, so a shared start is reported
    // only if it holds a finding that was already counted.
    if (repeats) {
      prefixes.longestPrefix().ifPresent(prefix -> listener.grown(recording.name(), prefix.name()));
    }
    // A journal keeps only the hash of each whole recording. That cannot show whether this
    // recording is the start of a longer one, so the name is the only clue.
    if (recording.rows() < mostRowsByName.getOrDefault(recording.name(), 0L)) {
      listener.warn(
          recording.name()
              + ": the journal holds a longer recording of this name; if this is a part of that"
              + " one, the demands that they share now count twice");
    }
    store.add(recording);
    remember(recording);
    listener.played(recording.name());
  }

  /** Names a finding by the first recording that held it, and by its time there. */
  private static String named(String id, KnownPrefixes prefixes, String hash) {
    return prefixes.firstToReach(TimedIds.nanos(id)).map(Recording::hash).orElse(hash) + ":" + id;
  }

  private void remember(Recording recording) {
    known.put(recording.hash(), recording);
    knownLengths.add(recording.rows());
    mostRowsByName.merge(recording.name(), recording.rows(), Math::max);
  }
}
