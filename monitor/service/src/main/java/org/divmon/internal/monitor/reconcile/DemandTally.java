package org.divmon.internal.monitor.reconcile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.PlantState;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding.Unknown;

/**
 * Holds the count of demands in the plant's heartbeats against the voter's demands, for as long as
 * the plant's events do not account for them: a plant may send none, or a broker may drop them. A
 * step function for one thread, whose times are milliseconds of the monitor's wall clock.
 */
public final class DemandTally {
  private static final int MOST = 1024;
  private static final long MARGIN_MILLIS = 500;
  private static final long WAIT_MILLIS = Reconciler.WAIT_NANOS / 1_000_000;

  /** A plant that has run for longer when it is first heard may have had another monitor. */
  private static final long NEW_PLANT_MILLIS = 5000;

  /** A demand that the plant counted between two heartbeats. */
  private record Counted(
      String boot, long number, long fromMillis, long toMillis, String set, boolean unknown) {
    static Counted read(Words in) {
      return new Counted(in.text(), in.number(), in.number(), in.number(), in.text(), in.truth());
    }

    String line(String kind) {
      return Words.line(kind, boot, number, fromMillis, toMillis, set, unknown);
    }

    Counted in(String otherSet, boolean nowUnknown) {
      return new Counted(boot, number, fromMillis, toMillis, otherSet, nowUnknown);
    }
  }

  /** Demands of which the plant's outbox lost the start. */
  private record Skipped(String boot, long first, long count, long nanos, long millis) {}

  /** A rise that the voter saw: when by its wall clock, and when at the latest by its arrival. */
  private record Rise(String demandId, long wallMillis, long latestMillis, boolean stalled) {
    boolean during(Counted counted) {
      return Stream.of(wallMillis, latestMillis)
          .anyMatch(
              it ->
                  it >= counted.fromMillis() - MARGIN_MILLIS
                      && it <= counted.toMillis() + MARGIN_MILLIS);
    }
  }

  private final Reconciler.Sink sink;
  private final List<Counted> open = new ArrayList<>();

  /** Unknown demands whose events have come, until the {@link Reconciler} has counted them. */
  private final List<Counted> handedOver = new ArrayList<>();

  private final List<Rise> rises = new ArrayList<>();
  private String boot = "";
  private long demands;
  private long heardMillis;
  private String eventBoot = "";
  private long eventDemands;
  private String usedDemandId = "";

  /** The latest demand of {@link #eventBoot} that counts as skipped. */
  private long lastSkipped;

  /** The latest boot whose outbox is known to have lost events. */
  private String lossyBoot = "";

  /** The set that the plant's demands go to while nothing shows the voter's; otherwise empty. */
  private String guessedSet = "";

  private final List<Skipped> skippedInGuessedSet = new ArrayList<>();

  public DemandTally(String saved, Reconciler.Sink sink) {
    this.sink = sink;
    for (Words in : Words.read(saved)) {
      switch (in.text()) {
        case "counted" -> open.add(Counted.read(in));
        case "handed" -> handedOver.add(Counted.read(in));
        case "rise" -> rises.add(new Rise(in.text(), in.number(), in.number(), in.truth()));
        case "skipped" ->
            skippedInGuessedSet.add(
                new Skipped(in.text(), in.number(), in.number(), in.number(), in.number()));
        default -> {
          boot = in.text();
          demands = in.number();
          heardMillis = in.number();
          eventBoot = in.text();
          eventDemands = in.number();
          usedDemandId = in.text();
          if (in.more()) {
            lastSkipped = in.number();
            guessedSet = in.text();
          }
          lossyBoot = in.more() ? in.text() : "";
        }
      }
    }
  }

  /** Takes a heartbeat, and returns whether it had news. */
  public boolean heartbeat(
      String plantBoot, long count, long uptimeMillis, String set, long nowMillis) {
    boolean fresh = !plantBoot.equals(boot);
    if (fresh) {
      boot = plantBoot;
      demands = uptimeMillis > NEW_PLANT_MILLIS ? count : 0;
      heardMillis = nowMillis - uptimeMillis - 1000;
      // The first demand of a new plant may fall within the voter's last episode.
      usedDemandId = "";
    }
    long known = Math.max(demands, boot.equals(eventBoot) ? eventDemands : 0);
    for (long number = Math.max(known, count - MOST) + 1; number <= count; number++) {
      open.add(new Counted(boot, number, Math.min(heardMillis, nowMillis), nowMillis, set, false));
    }
    boolean news = fresh || count > demands;
    demands = Math.max(demands, count);
    heardMillis = nowMillis;
    return news;
  }

  /**
   * Takes an event of the plant. From then on the {@link Reconciler} answers for its demand.
   *
   * @return whether its demand counts as unknown already, because its start was lost
   */
  public boolean plantEvent(NodeEvent event, String set) {
    // The first plant that a journal hears of may have given its earlier events to another monitor.
    boolean first = eventBoot.isEmpty();
    if (!event.boot().equals(eventBoot)) {
      eventBoot = event.boot();
      eventDemands = 0;
      lastSkipped = 0;
    }
    if (!first) {
      reportSkipped(event, set);
    }
    eventDemands = PlantState.demand(event.state());
    for (Counted counted : List.copyOf(open)) {
      if (counted.boot().equals(eventBoot)
          && counted.number() == eventDemands
          && PlantState.MARKER.in(event.state())) {
        open.remove(counted);
        if (counted.unknown()) {
          handedOver.add(counted);
        }
      }
    }
    if (eventBoot.equals(boot) && eventDemands >= demands) {
      rises.clear();
    }
    return eventDemands <= lastSkipped;
  }

  /** Notes that a boot's outbox has lost events, and returns whether that is news. */
  public boolean lostEvents(String plantBoot) {
    boolean news = !plantBoot.equals(lossyBoot);
    lossyBoot = plantBoot;
    return news;
  }

  /** Notes that this set is given for want of any word of the voter. */
  public void guessed(String set) {
    guessedSet = guessedSet.isEmpty() ? set : guessedSet;
  }

  public String guessedSet() {
    return guessedSet;
  }

  /** Moves what is in the {@link #guessedSet} to another. */
  public void move(String set) {
    if (!set.equals(guessedSet)) {
      open.replaceAll(it -> it.set().equals(guessedSet) ? moved(it, set) : it);
      handedOver.replaceAll(it -> it.set().equals(guessedSet) ? moved(it, set) : it);
      for (Skipped skipped : skippedInGuessedSet) {
        report(skipped, 0, guessedSet);
        report(skipped, skipped.count(), set);
      }
    }
    guessedSet = "";
    skippedInGuessedSet.clear();
  }

  /** Takes a rise of the marker that the voter saw. */
  public void voterRise(String demandId, NodeEvent event, long latestMillis) {
    rises.add(
        new Rise(demandId, event.epochMillis(), latestMillis, Flag.STALLED.in(event.state())));
    VoterRecord.keepNewest(rises, MOST);
  }

  /** Reports what is overdue, and returns whether anything changed. */
  public boolean step(long nowMillis, boolean waitNoLonger) {
    boolean changed = false;
    for (Counted counted : List.copyOf(open)) {
      Rise rise =
          rises.stream()
              .filter(it -> !it.demandId().equals(usedDemandId) && records(it, counted))
              .findFirst()
              .orElse(null);
      // The rise may be of a demand that the events told of, and none may come to correct that.
      boolean eventsLost = counted.boot().equals(eventBoot) && eventBoot.equals(lossyBoot);
      if (rise != null && !eventsLost) {
        usedDemandId = rise.demandId();
        rises.removeIf(it -> it.demandId().equals(usedDemandId) && records(it, counted));
        settle(counted);
        changed = true;
      } else if (!counted.unknown()
          && (waitNoLonger
              || open.size() > MOST
              || Math.abs(nowMillis - counted.toMillis()) >= WAIT_MILLIS)) {
        report(counted, 1);
        open.set(open.indexOf(counted), counted.in(counted.set(), true));
        changed = true;
      }
    }
    VoterRecord.keepNewest(open, MOST);
    return changed;
  }

  /**
   * Settles the unknown demands that the reconciler now answers for. While it still waits for the
   * voter's record of one, nothing else would count it. Returns whether anything changed.
   */
  public boolean handOver(Reconciler reconciler) {
    List<Counted> taken =
        handedOver.stream().filter(it -> !reconciler.awaits(it.boot(), it.number())).toList();
    taken.forEach(it -> report(it, 0));
    return handedOver.removeAll(taken);
  }

  /** Whether the plant's heartbeats count demands that its events have not told of. */
  public boolean eventsLag() {
    return demands > (boot.equals(eventBoot) ? eventDemands : 0);
  }

  public String save() {
    StringBuilder text =
        new StringBuilder(
            Words.line(
                "plant",
                boot,
                demands,
                heardMillis,
                eventBoot,
                eventDemands,
                usedDemandId,
                lastSkipped,
                guessedSet,
                lossyBoot));
    skippedInGuessedSet.forEach(
        it ->
            text.append(
                Words.line("skipped", it.boot(), it.first(), it.count(), it.nanos(), it.millis())));
    open.forEach(it -> text.append(it.line("counted")));
    handedOver.forEach(it -> text.append(it.line("handed")));
    rises.forEach(
        it ->
            text.append(
                Words.line(
                    "rise", it.demandId(), it.wallMillis(), it.latestMillis(), it.stalled())));
    return text.toString();
  }

  /** Demands whose events were lost are unknown: heartbeats may pair one with another's rise. */
  private void reportSkipped(NodeEvent event, String set) {
    long known = eventDemands;
    long last = PlantState.demand(event.state()) - (PlantState.MARKER.in(event.state()) ? 1 : 0);
    if (last > known) {
      List.copyOf(open).stream()
          .filter(it -> it.boot().equals(eventBoot) && it.number() > known && it.number() <= last)
          .forEach(this::settle);
      Skipped skipped =
          new Skipped(eventBoot, known + 1, last - known, event.nanos(), event.epochMillis());
      report(skipped, skipped.count(), set);
      lastSkipped = last;
      if (set.equals(guessedSet)) {
        skippedInGuessedSet.add(skipped);
        VoterRecord.keepNewest(skippedInGuessedSet, MOST);
      }
    }
  }

  private Counted moved(Counted counted, String set) {
    Counted moved = counted.in(set, counted.unknown());
    if (counted.unknown()) {
      report(counted, 0);
      report(moved, 1);
    }
    return moved;
  }

  private void report(Skipped skipped, long count, String set) {
    sink.add(
        set,
        skipped.boot(),
        new Unknown(
            skipped.boot() + ":skipped-" + skipped.first(),
            skipped.nanos(),
            null,
            Unknown.Cause.UNRECORDED,
            count,
            "the plant counted them, and its events of them were lost"),
        skipped.millis());
  }

  /** A voter that was held up sees the plant's latest demand late, and the judge then counts it. */
  private boolean records(Rise rise, Counted counted) {
    long lateMillis = rise.latestMillis() - counted.toMillis();
    boolean latest = counted.boot().equals(boot) && counted.number() == demands;
    return rise.during(counted)
        || (rise.stalled()
            && latest
            && lateMillis > 0
            && lateMillis < Timing.LATE_NANOS / 1_000_000);
  }

  private void settle(Counted counted) {
    open.remove(counted);
    if (counted.unknown()) {
      report(counted, 0);
    }
  }

  private void report(Counted counted, long count) {
    String detail =
        count == 0
            ? "later events have settled it"
            : "the plant's heartbeat counted it, and the voter did not record it";
    sink.add(
        counted.set(),
        counted.boot(),
        new Unknown(
            counted.boot() + ":counted-" + counted.number(),
            0,
            null,
            Unknown.Cause.UNRECORDED,
            count,
            detail),
        counted.toMillis());
  }
}
