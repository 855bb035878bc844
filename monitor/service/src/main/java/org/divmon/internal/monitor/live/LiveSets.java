package org.divmon.internal.monitor.live;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.link.Witnesses;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.journal.SetBasis;
import org.divmon.internal.monitor.journal.SetKey;

/**
 * Chooses the evidence set of a live finding, from the rig file and from what the boards say that
 * they run. A set is named by its id, which the journal's notes resolve after a restart.
 */
final class LiveSets {
  /** Follows the source in a set's note. Journals store it: never change it. */
  private static final String BY_READINGS = "+readings";

  private final Rig rig;
  private final SetKey plain;
  private final Calibration calibration;
  private final Witnesses witnesses;
  private final RigLog log;
  private final Map<Node, BootHistory> histories = new EnumMap<>(Node.class);
  private final ChannelPrograms programs = new ChannelPrograms(side -> history(channel(side)));
  private final Map<SetKey, String> ids = new HashMap<>();
  private final Map<String, SetKey> keys = new HashMap<>();

  LiveSets(WatchedRig watched, RigLog log) {
    this.rig = watched.rig();
    this.plain = SetKey.of(watched.rig(), EvidenceSource.HARDWARE, "", "");
    this.calibration = watched.calibration();
    this.witnesses = watched.witnesses();
    this.log = log;
  }

  BootHistory history(Node node) {
    return histories.computeIfAbsent(node, absent -> new BootHistory(node, log));
  }

  /** The set of what a boot of the voter saw at a time. */
  String ofVoter(Boot voter, long millis) {
    return id(key(voter.source(), voter.faults().stream()), millis);
  }

  /** The judge's set, with the calibration and the programs of that time. */
  String id(SetKey uncalibrated, long millis) {
    Calibration used = new Calibration(calibration(Side.A, millis), calibration(Side.B, millis));
    return id(uncalibrated.withCalibration(used), programs.at(millis, !byReadings(uncalibrated)));
  }

  /** The set that differs from this one, if at all, in having the programs of that time. */
  private String withProgramsAt(String id, long millis) {
    return id(key(id), programs.at(millis, !byReadings(key(id))));
  }

  /**
   * The same, for every pair of programs that may have run in this time. That includes the set to
   * which a success of this time would go.
   */
  List<String> possible(String id, long fromMillis, long toMillis) {
    Stream<String> told =
        programs.possible(key(id).basis().programs(), fromMillis, toMillis).stream()
            .map(pair -> id(key(id), pair));
    Stream<String> earning =
        Stream.of(ofSuccess(id, fromMillis, toMillis))
            .filter(set -> describes(set, fromMillis, toMillis));
    return Stream.concat(told, earning).toList();
  }

  /** The set for a success of this time that was placed in the given one. */
  String ofSuccess(String id, long fromMillis, long toMillis) {
    return describes(id, fromMillis, toMillis) ? id : withProgramsAt(id, fromMillis);
  }

  /**
   * Stops waiting for the word of built-in channels that had gone before a success at this time,
   * and returns whether there were any. Only under the marker can a channel do without reporting.
   */
  boolean stopAwaiting(String id, long millis) {
    boolean any = false;
    for (Side side : Side.values()) {
      any |= !byReadings(key(id)) && history(channel(side)).replacedAt(millis);
    }
    return any;
  }

  /** Whether a channel has yet to say what it ran in this time. */
  boolean untold(String id, long fromMillis, long toMillis) {
    return programs.untold(key(id).basis().programs(), fromMillis, toMillis);
  }

  /**
   * The set that the voter's findings would go to now. A voter takes its injected faults from the
   * channels when it starts, so for one that is away the channels know better.
   */
  String current(Boot plant, boolean voterOnline, long nowMillis) {
    Boot voter = history(Node.VOTER).latest();
    List<Boot> channels =
        Stream.of(Side.values())
            .map(side -> history(channel(side)).latest())
            .filter(Objects::nonNull)
            .toList();
    if (voter != null && (voterOnline || channels.size() < 2)) {
      return ofVoter(voter, nowMillis);
    }
    WiringKind source = voter == null ? plant.source() : voter.source();
    return id(key(source, channels.stream().flatMap(it -> it.faults().stream())), nowMillis);
  }

  /** Whether {@link #current} can only guess, because too few of the boards have been heard. */
  boolean guessing() {
    return history(Node.VOTER).latest() == null
        && Stream.of(Side.values()).anyMatch(side -> history(channel(side)).latest() == null);
  }

  SetKey key(String id) {
    return keys.computeIfAbsent(
        id,
        absent -> {
          String[] parts = log.note("set " + id).orElseThrow().split(" ", 4);
          boolean readings = parts[0].endsWith(BY_READINGS);
          SetKey key =
              key(EvidenceSource.valueOf(parts[0].replace(BY_READINGS, "")), parts[3])
                  .withWitness(readings ? DemandWitness.READINGS : DemandWitness.MARKER)
                  .withCalibration(new Calibration(parts[1], parts[2]));
          SetBasis basis = log.note("basis " + id).map(SetBasis::new).orElse(key.basis());
          return new SetKey(key.rig(), key.settings(), key.source(), key.faults(), "", basis);
        });
  }

  /** Whether the channels and the plant were as the set describes them, throughout this time. */
  boolean describes(String id, long fromMillis, long toMillis) {
    SetKey key = key(id);
    if (untold(id, fromMillis, toMillis)
        || programs.contradict(
            key.basis().programs(), key.basis().signals(), fromMillis, toMillis)) {
      return false;
    }
    String settings = key.settings().fingerprint();
    for (Side side : Side.values()) {
      BootHistory history = history(channel(side));
      List<Boot> boots = new ArrayList<>(history.during(fromMillis, toMillis));
      Optional.ofNullable(history.nearest(fromMillis)).ifPresent(boots::add);
      String expected = key.basis().calibration().of(side);
      if (boots.stream().anyMatch(it -> !it.settings().equals(settings) || differs(it, expected))) {
        return false;
      }
    }
    return byReadings(key)
        || history(Node.PLANT).during(fromMillis, toMillis).stream()
            .allMatch(it -> it.settings().equals(settings));
  }

  /** Whether a channel says that it has another calibration than this one. */
  static boolean differs(Boot channel, String fingerprint) {
    return !channel.calibration().isEmpty() && !fingerprint(channel).equals(fingerprint);
  }

  static Node channel(Side side) {
    return side == Side.A ? Node.CHANNEL_A : Node.CHANNEL_B;
  }

  private String calibration(Side side, long millis) {
    Boot own = history(channel(side)).nearest(millis);
    return calibration.of(side).isEmpty() && own != null ? fingerprint(own) : calibration.of(side);
  }

  private static String fingerprint(Boot channel) {
    return channel.calibration().equals(Boot.NO_WIRING) ? "" : channel.calibration();
  }

  /** A set that has these programs already keeps its signals, whatever the rig file now says. */
  private String id(SetKey key, RunPrograms ran) {
    SetKey wanted = key.withPrograms(ran, rig);
    boolean same = wanted.equals(key.withPrograms(key.basis().programs(), rig));
    return ids.computeIfAbsent(same ? key : wanted, this::remember);
  }

  private String remember(SetKey key) {
    if (key.basis().programs().any()) {
      log.note("basis " + key.id(), key.basis().text());
    }
    Calibration used = key.basis().calibration();
    String source = key.source().name() + (byReadings(key) ? BY_READINGS : "");
    log.note("set " + key.id(), String.join(" ", source, used.a(), used.b(), key.faults()));
    return key.id();
  }

  private SetKey key(WiringKind wiring, Stream<String> faults) {
    return key(
            wiring == WiringKind.HARDWARE ? EvidenceSource.HARDWARE : EvidenceSource.SIMULATED,
            faults.sorted().distinct().collect(Collectors.joining("\n")))
        .withWitness(witnesses.on(wiring));
  }

  private static boolean byReadings(SetKey key) {
    return key.basis().witness() == DemandWitness.READINGS;
  }

  private SetKey key(EvidenceSource source, String faults) {
    return new SetKey(plain.rig(), plain.settings(), source, faults, "", plain.basis());
  }
}
