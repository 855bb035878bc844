package org.divmon.internal.monitor.judge;

import java.util.function.Consumer;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding.LostEvents;
import org.divmon.internal.monitor.judge.Finding.RelayFault;
import org.jspecify.annotations.Nullable;

/**
 * Judges one rig from its voter's events, live or in replay. One thread uses it.
 *
 * <p>Events must come in order. One that repeats or precedes the last of its boot is ignored; a gap
 * in the sequence is lost events. Boots may take turns, as when an earlier one's events come late.
 *
 * <p>A demand is reported as soon as it has an outcome, and may be revised under the same id until
 * its episode ends. {@link FinalDemands} leaves only the last report.
 */
public final class Judge {
  private final Timing timing;
  private final Consumer<Finding> findings;
  private final Episodes episodes;
  private final Disagreements disagreements;
  private final UnmarkedTrips unmarked;
  private final SpuriousTrips spuriousA;
  private final SpuriousTrips spuriousB;
  private @Nullable EarlierStates history;

  public Judge(Rig rig, Consumer<Finding> findings) {
    this.timing = rig.timing();
    this.findings = findings;
    disagreements = new Disagreements(timing, findings);
    episodes = new Episodes(rig, findings, disagreements::judged);
    unmarked = new UnmarkedTrips(timing, findings);
    spuriousA = new SpuriousTrips(Side.A, timing, findings);
    spuriousB = new SpuriousTrips(Side.B, timing, findings);
  }

  /** A judge that carries on after an event at which another was {@link #atRest}. */
  public static Judge resume(Rig rig, VoterEvent restEvent, Consumer<Finding> findings) {
    Judge judge = new Judge(rig, findings);
    judge.history = new EarlierStates(rig.timing(), restEvent);
    return judge;
  }

  /** Takes an event of the present boot, or of one that is new. */
  public void accept(VoterEvent event) {
    accept(event, 0);
  }

  /**
   * Takes an event of any boot.
   *
   * @param judgedThrough the last event of its boot that came before another boot's; 0 if none did
   */
  public void accept(VoterEvent event, long judgedThrough) {
    VoterEvent last = history == null ? null : history.now();
    long lastSequence = last != null && last.boot().equals(event.boot()) ? last.sequence() : 0;
    long lost = event.sequence() - Math.max(lastSequence, judgedThrough) - 1;
    if (lost < 0) {
      return;
    }
    Gap broken = null;
    if (history == null || lastSequence == 0 || lost > 0 || event.nanos() < history.now().nanos()) {
      broken = new Gap(last, event, lost);
      history = resumeAfter(broken);
    } else {
      history.add(event);
    }
    if (event.has(Flag.RELAY_FAULT) && (last == null || !last.has(Flag.RELAY_FAULT))) {
      findings.accept(new RelayFault(event.id() + ":relay", event.nanos()));
    }
    disagreements.watchUntil(event.nanos(), episodes);
    boolean rose = episodes.step(history, broken);
    disagreements.step(history);
    boolean underWay = episodes.current() != null;
    spuriousA.step(history, rose, underWay);
    spuriousB.step(history, rose, underWay);
    unmarked.step(history, underWay);
  }

  /**
   * Notes that the voter has fallen silent. A demand whose relay has yet to open is then unknown,
   * until events come that show how it ended. Returns whether this changed the judge's state.
   */
  public boolean voterSilent() {
    OpenDemand demand = episodes.current();
    return demand != null && demand.voterSilent();
  }

  /** Whether the demand of this id is under way, and so may still be revised. */
  public boolean underWay(String demandId) {
    OpenDemand demand = episodes.current();
    return demand != null && demand.id().equals(demandId);
  }

  /** Concludes what is under way on the events so far, when there will be no more. */
  public void finish() {
    episodes.conclude();
    unmarked.conclude();
  }

  /** The id of the demand that is under way, judged or not. */
  public @Nullable String demandId() {
    OpenDemand demand = episodes.current();
    return demand == null ? null : demand.id();
  }

  /** Whether the last event alone is all that this judge needs to know of the past. */
  public boolean atRest() {
    return history != null
        && history.forgettable()
        && episodes.idle(history.now().nanos())
        && unmarked.idle();
  }

  private EarlierStates resumeAfter(Gap gap) {
    VoterEvent event = gap.after();
    episodes.resumeAfterBreak(gap);
    unmarked.resumeAfterBreak(event);
    disagreements.forget();
    spuriousA.forget();
    spuriousB.forget();
    if (gap.lostEvents() > 0) {
      findings.accept(new LostEvents(event.id() + ":lost", event.nanos(), gap.lostEvents()));
    }
    return new EarlierStates(timing, event);
  }
}
