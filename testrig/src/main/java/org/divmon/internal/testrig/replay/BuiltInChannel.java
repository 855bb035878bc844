package org.divmon.internal.testrig.replay;

import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.channelb.logic.ChannelB;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;

/** What plays a side of a virtual rig where no program does. */
public enum BuiltInChannel {
  A,
  B,
  /** Tripped exactly while a trip is due. It neither fails a demand nor casts doubt on one. */
  IDEAL;

  Channel start(Rig rig, PlantScans plant) {
    return switch (this) {
      case A -> new ChannelA(rig);
      case B -> new ChannelB(rig);
      case IDEAL -> new IdealChannel(plant);
    };
  }

  private record IdealChannel(PlantScans plant) implements Channel {
    @Override
    public void step(int[] counts, long nowNanos) {}

    @Override
    public boolean tripped() {
      return plant.marker();
    }

    @Override
    public boolean valid() {
      return true;
    }

    @Override
    public boolean functionTripped(int index) {
      return false;
    }
  }
}
