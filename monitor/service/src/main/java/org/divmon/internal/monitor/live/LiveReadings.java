package org.divmon.internal.monitor.live;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.link.ReadingRequest;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.RelayFault;
import org.divmon.internal.monitor.publish.Alarm;
import org.divmon.internal.monitor.reconcile.NodeClocks;
import org.divmon.internal.monitor.witness.ReadingWitness;
import org.divmon.internal.monitor.witness.RecentScans;
import org.divmon.internal.monitor.witness.WitnessSink;
import org.jspecify.annotations.Nullable;

/** Runs the {@link ReadingWitness} of one rig, with its state and its findings in the journal. */
final class LiveReadings implements WitnessSink {
  /** A plant's last acknowledgement waits this long at most for its demands to be judged. */
  private static final long PLANT_WAIT_NANOS = 3_000_000_000L;

  /** Says when the voter's clock showed a time. */
  interface Windows {
    RecentDemands.Window of(String boot, long nanos, long wallMillis);
  }

  /**
   * What the findings of both witnesses go through.
   *
   * @param lines takes each event as the judge sees it
   * @param setWithoutVoter gives the set for a board's demand that the voter has not seen
   */
  record Shared(
      LiveSets sets,
      RecentDemands demands,
      LiveFindings findings,
      Alarms alarms,
      Windows windows,
      Function<Boot, String> setWithoutVoter,
      Consumer<VoterEvent> lines) {}

  private final String settings;
  private final long voterScanNanos;
  private final RigLog log;
  private final NodeClocks clocks;
  private final Shared shared;
  private final LongNote note;
  private final RecentScans scans;
  private final ReadingWitness witness;
  private final Map<Side, ReadingRequest> requests = new EnumMap<>(Side.class);
  private boolean used;
  private long nowNanos;
  private @Nullable Long plantWaitsSinceNanos;
  private long plantHeardNanos;

  LiveReadings(Rig rig, RigLog log, NodeClocks clocks, LongSupplier epochMillis, Shared shared) {
    settings = TripSettings.of(rig).fingerprint();
    voterScanNanos = rig.timing().voterScanNanos();
    this.log = log;
    this.clocks = clocks;
    this.shared = shared;
    note = new LongNote(log, "readings " + settings);
    scans = new RecentScans(rig, clocks, this::offsetNanos);
    String saved = note.read();
    used = !saved.isEmpty();
    witness = new ReadingWitness(rig, clocks, scans, epochMillis, saved, this);
  }

  RecentScans scans() {
    return scans;
  }

  /** Passes on the events that were held back while the monitor's rig file had other settings. */
  void recover() {
    new HeldEvents(Node.VOTER, log).release(settings, this::voterEvent);
  }

  void readings(Side side, ReadingBatch batch, long nowNanos) {
    used = true;
    witness.readings(side, batch, nowNanos);
  }

  void voterEvent(NodeEvent event) {
    if (event.fromBoot().settings().equals(settings)) {
      used = true;
      if (!witness.knows(event.boot()) && followsStoredEvent(event)) {
        // The earlier events were judged under a marker, so none is lost.
        witness.voterHeartbeat(event, true);
      } else {
        witness.voterEvent(event);
      }
    } else {
      new HeldEvents(Node.VOTER, log).hold(event);
    }
  }

  /**
   * Takes a heartbeat that is not a retained one. Its sender goes on while the voter's scan is held
   * up, so it vouches only for the scans that it counts.
   */
  void voterHeartbeat(Boot boot, Payload status, long nowMillis) {
    if (!boot.settings().equals(settings) || !status.has("sequence") || !status.has("nanos")) {
      return;
    }
    long nanos = NodeLiveness.nanos(status);
    if (status.has("scans") && status.has("overruns")) {
      double periods = (double) status.count("scans") + status.count("overruns") - 1;
      nanos = Math.max(0, Math.min(nanos, (long) (periods * voterScanNanos)));
    }
    long state = 0;
    for (Flag flag : Flag.values()) {
      state |= flag.when(status.count(flag.name().toLowerCase(Locale.ROOT)) > 0);
    }
    long sequence = Math.min(status.count("sequence"), 1L << 62);
    used = true;
    witness.voterHeartbeat(
        NodeEvent.ofVoter(boot, sequence, nanos, nowMillis, state),
        status.count("delivered") > 0 && status.count("lost_events") == 0);
  }

  /** Notes an event of a plant, which says nothing here but that the plant may be about to end. */
  void plantEvent(long nowNanos) {
    plantHeardNanos = nowNanos;
    plantWaitsSinceNanos = Objects.requireNonNullElse(plantWaitsSinceNanos, nowNanos);
  }

  boolean plantMustWait() {
    return plantWaitsSinceNanos != null;
  }

  /** Lets time pass, and returns whether the journal needs a commit. */
  boolean step(boolean listening, NodeLiveness voter, long nowNanos) {
    this.nowNanos = nowNanos;
    boolean changed = used && witness.step(listening, voter.gone(), nowNanos);
    witness.requests(nowNanos, requests::put);
    Long sinceNanos = plantWaitsSinceNanos;
    if (sinceNanos != null
        && (nowNanos - sinceNanos >= PLANT_WAIT_NANOS || witness.hasJudged(plantHeardNanos))) {
      plantWaitsSinceNanos = null;
      return true;
    }
    return changed || !requests.isEmpty();
  }

  /** Hands over the requests for missing readings. */
  void takeRequests(BiConsumer<Side, ReadingRequest> send) {
    requests.forEach(send);
    requests.clear();
  }

  void stop() {
    if (used) {
      witness.stop(nowNanos);
    }
  }

  /** Must come before each commit. */
  void save() {
    if (used) {
      note.write(witness.save());
    }
  }

  @Override
  public String setOf(Boot voter, long nanos, long wallMillis) {
    long millis = shared.windows().of(voter.boot(), nanos, wallMillis).fromMillis();
    return shared.sets().ofVoter(voter, millis);
  }

  @Override
  public String setWithoutVoter(Boot channel) {
    return shared.setWithoutVoter().apply(channel);
  }

  @Override
  public void add(String set, String boot, Finding finding, long wallMillis) {
    if (finding instanceof Demand) {
      RecentDemands.Window window = shared.windows().of(boot, finding.nanos(), wallMillis);
      shared.demands().place(finding.id(), set, boot, finding.nanos(), window);
    }
    shared.demands().add(set, boot, finding, wallMillis);
    if (finding instanceof RelayFault) {
      shared.alarms().raise(Alarm.relayFault(finding.id()));
    }
  }

  @Override
  public void watched(String set, String boot, long watchedNanos, long ranNanos) {
    FindingOrigin origin = new FindingOrigin(FindingOrigin.Kind.BOOT, boot);
    shared.findings().watched(shared.sets().key(set), origin, watchedNanos, ranNanos);
  }

  @Override
  public void lines(VoterEvent event) {
    shared.lines().accept(event);
  }

  private boolean followsStoredEvent(NodeEvent event) {
    return event.sequence() > 1
        && log.events(Node.VOTER.level(), event.boot(), event.sequence() - 1, 1).stream()
            .anyMatch(row -> row.sequence() < event.sequence());
  }

  private @Nullable Long offsetNanos(String channelBoot, String voterBoot) {
    return used
        ? witness.offsetNanos(channelBoot, voterBoot)
        : clocks.offsetNanos(channelBoot, voterBoot);
  }
}
