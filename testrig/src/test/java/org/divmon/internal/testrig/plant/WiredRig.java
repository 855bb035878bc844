package org.divmon.internal.testrig.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.channelb.logic.ChannelB;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Judge;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.wires.PlantPort;
import org.divmon.internal.testrig.wires.SimulatedWires;
import org.divmon.internal.voter.logic.EventRecorder;
import org.divmon.internal.voter.logic.Voter;
import org.divmon.internal.voter.logic.VoterInputs;

/** A plant on simulated wires, with channels, voter and judge that scan out of step with it. */
final class WiredRig implements AutoCloseable {
  private static final long MILLISECOND = 1_000_000;

  final SimulatedWires wires;
  final Plant plant;
  final List<Finding> findings = new ArrayList<>();
  final List<String> said = new ArrayList<>();

  /** The milliseconds in which the plant does not run. */
  final BitSet heldUp = new BitSet();

  /** How long the plant's next writes to the sensors take. */
  long writeNanos;

  boolean voterRuns = true;
  private final Rig rig;
  private final PlantPort port;
  private final Channel a;
  private final Channel b;
  private final Voter voter;
  private final VoterInputs in = new VoterInputs();
  private final EventRecorder recorder;
  private boolean playing = true;
  private int millis;
  private long plantClockNanos;

  WiredRig(RigFile file, InjectedFaults faults, Programme programme, Path folder) {
    rig = faults.rig();
    wires = new SimulatedWires(file, folder);
    port = PlantPort.simulated(wires);
    a = faults.wrap(Side.A, new ChannelA(rig));
    b = faults.wrap(Side.B, new ChannelB(rig));
    voter = new Voter(rig.timing());
    Judge judge = new Judge(rig, this::found);
    recorder =
        new EventRecorder(
            rig.timing(),
            (sequence, nanos, state) -> judge.accept(new VoterEvent("", sequence, nanos, state)));
    plant = new Plant(rig, programme, port, () -> plantClockNanos += writeNanos, new Diary());
    in.permitWired = true;
  }

  /** Keeps each demand in its latest form. */
  private void found(Finding finding) {
    findings.removeIf(
        known -> known.getClass() == finding.getClass() && known.id().equals(finding.id()));
    findings.add(finding);
  }

  /** Runs the programme to its end, and on until all has been judged. */
  void play() {
    runUntil(() -> !playing);
    leave();
  }

  void leave() {
    playing = false;
    run((int) (plant.leave() / MILLISECOND));
    port.close();
    run(1000);
  }

  void runUntil(BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      assertThat(millis).isLessThan(1_000_000);
      run(1);
    }
  }

  void run(int forMillis) {
    for (int end = millis + forMillis; millis < end; millis++) {
      if (playing && !heldUp.get(millis) && (millis % 10 == 0 || heldUp.get(millis - 1))) {
        plant.run(millis * MILLISECOND);
      }
      if (millis % 10 == 1) {
        scan(a, Side.A, in.a);
      } else if (millis % 10 == 9) {
        scan(b, Side.B, in.b);
      }
      if (voterRuns) {
        vote();
      }
    }
  }

  void holdUp(int forMillis) {
    heldUp.set(millis, millis + forMillis);
  }

  boolean on(Line line) {
    return wires.wire(line).energised();
  }

  List<Demand> demands() {
    return findings.stream().filter(Demand.class::isInstance).map(Demand.class::cast).toList();
  }

  @Override
  public void close() {
    port.close();
  }

  private void scan(Channel channel, Side side, VoterInputs.ChannelLines lines) {
    int[] counts = new int[rig.signals().size()];
    Arrays.setAll(counts, signal -> rig.signals().get(signal).toCount(wires.value(side, signal)));
    channel.step(counts, millis * MILLISECOND);
    lines.clear = !channel.tripped();
    lines.valid = channel.valid();
    lines.pulse = !lines.pulse;
  }

  private void vote() {
    in.relayClosed = voter.relayEnergised();
    // The simulated relay travels in real time, so its contact is moved by hand.
    wires.relays().weld(in.relayClosed);
    in.reset = on(Line.RESET);
    in.marker = on(Line.MARKER);
    in.permit = on(Line.PERMIT);
    in.doubt = on(Line.DOUBT);
    in.demandClass = 0;
    for (int bit = 0; bit < Line.CLASS_BITS.size(); bit++) {
      in.demandClass |= on(Line.CLASS_BITS.get(bit)) ? 1 << bit : 0;
    }
    voter.step(in, millis * MILLISECOND);
    recorder.step(voter.state(), millis * MILLISECOND);
  }

  private final class Diary implements Plant.Listener {
    @Override
    public void playing(String name) {
      said.add(name);
    }

    @Override
    public void waitingForReset() {
      said.add("waiting");
    }

    @Override
    public void playingUnreset() {
      said.add("unreset");
    }

    @Override
    public void finished() {
      playing = false;
    }
  }
}
