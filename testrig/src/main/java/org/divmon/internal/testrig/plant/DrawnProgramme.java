package org.divmon.internal.testrig.plant;

import java.util.Optional;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.reference.Reference;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.campaign.Stimulus;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.ScanSamples;

/**
 * Demands and near misses from a rig's profile. Its sensor errors are left out: a live rig has
 * sensors of its own.
 */
public final class DrawnProgramme implements Programme {
  private final CampaignProfile profile;
  private final InjectedFaults noFaults;
  private final long seed;
  private final long mostDemands;
  private final long longestRestScans;
  private long number;

  public DrawnProgramme(Rig rig, CampaignProfile profile, long seed, long mostDemands) {
    this.profile = profile;
    this.seed = seed;
    this.mostDemands = mostDemands;
    noFaults = InjectedFaults.none(rig);
    longestRestScans =
        Reference.settlingScans(rig) + Reference.scansIn(rig, rig.timing().deadlineNanos());
  }

  @Override
  public Optional<Item> next(long demands) {
    if (demands >= mostDemands) {
      return Optional.empty();
    }
    Stimulus drawn = profile.draw(seed, ++number, 0, noFaults);
    return Optional.of(new Item(drawn.profileClass(), new ShortRest(drawn.samples())));
  }

  /**
   * Shortens the last stretch of a draw to the scans in which a trip can still be judged. The plant
   * waits between draws anyway.
   */
  private final class ShortRest implements ScanSamples {
    private final ScanSamples whole;
    private final double[] values;
    private boolean more;
    private long scans;

    ShortRest(ScanSamples whole) {
      this.whole = whole;
      more = whole.next();
      values = whole.values().clone();
    }

    @Override
    public boolean next() {
      if (!more) {
        return false;
      }
      System.arraycopy(whole.values(), 0, values, 0, values.length);
      scans = whole.scans();
      more = whole.next();
      scans = more ? scans : Math.min(scans, longestRestScans);
      return true;
    }

    @Override
    public double[] values() {
      return values;
    }

    @Override
    public long scans() {
      return scans;
    }
  }
}
