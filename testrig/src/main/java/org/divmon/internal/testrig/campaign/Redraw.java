package org.divmon.internal.testrig.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.divmon.internal.monitor.capture.CapturedFinding;
import org.divmon.internal.monitor.capture.SpanRules;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.Players;
import org.divmon.internal.testrig.replay.ProgramCrash;
import org.divmon.internal.testrig.replay.RecordedPlay;

/**
 * Draws and plays a campaign's stimulus again, this time with a recorder. A campaign itself runs
 * without one, for speed.
 */
public record Redraw(
    CampaignProfile profile, InjectedFaults injected, Players players, SpanRules rules) {
  /**
   * The seed and the demand's number, and the draw for all but the counted demand and its dispute.
   */
  private static final Pattern ID =
      Pattern.compile(
          "(-?\\d{1,19}):(\\d{1,18})(?:\\.(\\d{1,9}).*|" + Finding.Dispute.OF_PROGRAM + ")?");

  /** For captures that can be plotted and replayed. */
  public Redraw(CampaignProfile profile, InjectedFaults injected, Players players) {
    this(profile, injected, players, SpanRules.full(injected.rig()));
  }

  /**
   * The capture of a demand or a disagreement that a campaign found with this profile and these
   * faults. Empty if they do not give that finding.
   */
  public Optional<CapturedFinding> of(Finding finding) {
    Matcher id = ID.matcher(finding.id());
    if (!id.matches()) {
      return Optional.empty();
    }
    long seed = Long.parseLong(id.group(1));
    long number = Long.parseLong(id.group(2));
    if (id.group(3) != null) {
      return play(finding, seed, number, Integer.parseInt(id.group(3)), crash -> {});
    }
    CampaignDemand drawn = CampaignDemand.run(profile, injected, players, seed, number);
    // A crash in an earlier draw is not to be seen in this one.
    return drawn.findings().contains(finding)
            && drawn.crashes().stream().allMatch(it -> it.attempt() == drawn.attempt())
        ? play(finding, seed, number, drawn.attempt(), crash -> {})
        : Optional.empty();
  }

  /** The capture of a demand that has just been run. Empty if a program crashed in its draws. */
  public Optional<CapturedFinding> of(long seed, CampaignDemand drawn) {
    return drawn.crashes().isEmpty()
        ? play(
            drawn.demand(),
            seed,
            drawn.number(),
            drawn.attempt(),
            crash -> {
              throw crash
                  .fault()
                  .within("demand " + drawn.demand().id() + " was drawn again, and this time ", "");
            })
        : Optional.empty();
  }

  private Optional<CapturedFinding> play(
      Finding finding, long seed, long number, int attempt, Consumer<ProgramCrash> crashed) {
    Stimulus stimulus = profile.draw(seed, number, attempt, injected);
    List<CapturedFinding> captures = new ArrayList<>();
    RecordedPlay.Listener listener =
        new RecordedPlay.Listener() {
          @Override
          public boolean wants(Finding other) {
            return other.getClass() == finding.getClass() && other.nanos() == finding.nanos();
          }

          @Override
          public void found(Finding other) {}

          @Override
          public void captured(CapturedFinding captured) {
            captures.add(new CapturedFinding(finding, captured.zeroNanos(), captured.capture()));
          }
        };
    new RecordedPlay(stimulus.faults(), players, rules, nanos -> null, listener)
        .play(stimulus.samples())
        .forEach(crashed);

    return captures.stream().findFirst();
  }
}
