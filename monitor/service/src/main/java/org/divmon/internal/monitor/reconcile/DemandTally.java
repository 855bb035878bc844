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
      String boot, long number, long fromMillis, long toMillis, String set, boolean unknown) {}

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
  private final List<Rise> rises = new ArrayList<>();
  private String boot = "";
  private long demands;
  private long heardMillis;
  private String eventBoot = "";
  private long eventDemands;
  private String usedDemandId = "";

  public DemandTally(String saved, Reconciler.Sink sink) {
    this.sink = sink;
    for (Words in : Words.read(saved)) {
      switch (in.text()) {
        case "counted" ->
            open.add(
                new Counted(
                    in.text(), in.number(), in.number(), in.number(), in.text(), in.truth()));
        case "rise" -> rises.add(new Rise(in.text(), in.number(), in.number(), in.truth()));
        default -> {
          boot = in.text();
          demands = in.number();
          heardMillis = in.number();
          eventBoot = in.text();
          eventDemands = in.number();
          usedDemandId = in.text();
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

  /** Takes an event of the plant. From then on the {@link Reconciler} answers for its demand. */
  public void plantEvent(NodeEvent event, String set) {
    if (event.boot().equals(eventBoot)) {
      reportSkipped(event, set);
    }
    eventBoot = event.boot();
    eventDemands = PlantState.demand(event.state());
    for (Counted counted : List.copyOf(open)) {
      if (counted.boot().equals(eventBoot)
          && counted.number() == eventDemands
          && PlantState.MARKER.in(event.state())) {
        settle(counted);
      }
    }
    if (eventBoot.equals(boot) && eventDemands >= demands) {
      rises.clear();
    }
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
      if (rise != null) {
        usedDemandId = rise.demandId();
        rises.removeIf(it -> it.demandId().equals(usedDemandId) && records(it, counted));
        settle(counted);
        changed = true;
      } else if (!counted.unknown()
          && (waitNoLonger
              || open.size() > MOST
              || Math.abs(nowMillis - counted.toMillis()) >= WAIT_MILLIS)) {
        report(counted, 1);
        open.set(
            open.indexOf(counted),
            new Counted(
                counted.boot(),
                counted.number(),
                counted.fromMillis(),
                counted.toMillis(),
                counted.set(),
                true));
        changed = true;
      }
    }
    VoterRecord.keepNewest(open, MOST);
    return changed;
  }

  /** Whether the plant's heartbeats count demands that its events have not told of. */
  public boolean eventsLag() {
    return demands > (boot.equals(eventBoot) ? eventDemands : 0);
  }

  public String save() {
    StringBuilder text =
        new StringBuilder(
            Words.line("plant", boot, demands, heardMillis, eventBoot, eventDemands, usedDemandId));
    open.forEach(
        it ->
            text.append(
                Words.line(
                    "counted",
                    it.boot(),
                    it.number(),
                    it.fromMillis(),
                    it.toMillis(),
                    it.set(),
                    it.unknown())));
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
      sink.add(
          set,
          eventBoot,
          new Unknown(
              eventBoot + ":skipped-" + (known + 1),
              event.nanos(),
              null,
              Unknown.Cause.UNRECORDED,
              last - known,
              "the plant counted them, and its events of them were lost"),
          event.epochMillis());
    }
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
