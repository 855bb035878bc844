package org.divmon.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.divmon.inference.Counts;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.board.program.ShellWords;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.journal.MemorySetWriter;
import org.divmon.internal.monitor.journal.SetWriter;
import org.divmon.internal.testrig.campaign.Campaign;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.PlayerChoice;
import org.divmon.internal.testrig.replay.Players;

/**
 * A campaign on the demo rig with the C example as channel A, beside the same campaign with one
 * round trip a scan. Both run in this process, on one thread, and must find the same.
 */
final class ProgramBenchmark implements Benchmark {
  private static final int DEMANDS = 2000;
  private static final int FEW_DEMANDS = 20_000;
  private static final int RUNS = 3;

  @Override
  public List<Figure> run(Path checkout, Path workFolder) throws Exception {
    String program = workFolder.resolve("channel").toString();
    Path rig = checkout.resolve("deploy/rigs/demo.toml");
    WallTime.process(
        workFolder,
        "",
        "cc",
        "-O2",
        "-o",
        program,
        checkout.resolve("deploy/programs/c/channel.c").toString());
    RigFile file = RigFile.read(rig);
    PlayerChoice choice =
        PlayerChoice.BUILT_IN.withChannels(
            ProgramCommand.parse("--channel-a", ShellWords.quoted(program), List.of()), null);
    double ahead = WallTime.medianMillis(RUNS, () -> campaign(file, choice));
    double roundTrips = WallTime.medianMillis(RUNS, () -> campaign(file, choice.withBlockScans(1)));
    double few = peakMegabytes(checkout, workFolder, program, FEW_DEMANDS);
    double many = peakMegabytes(checkout, workFolder, program, 10 * FEW_DEMANDS);
    return List.of(
        new Figure(
            "campaign of 2,000 demands through the C example, warm, on one thread",
            String.format(
                Locale.ROOT,
                "%.2f s; %.1f times as fast as the %.2f s with a round trip a scan",
                ahead / 1000,
                roundTrips / ahead,
                roundTrips / 1000),
            "at least 2 times",
            roundTrips >= 2 * ahead),
        new Figure(
            "the same with 20,000 demands as a whole process, peak resident memory",
            String.format(Locale.ROOT, "%.0f MB; with ten times the demands %.0f MB", few, many),
            "constant, within 20%",
            many <= 1.2 * few));
  }

  private static Counts campaign(RigFile file, PlayerChoice choice) {
    SetWriter set = new MemorySetWriter();
    try (Players players = Players.start(file.rig(), choice)) {
      new Campaign(CampaignProfile.read(file), InjectedFaults.none(file.rig()), players, 1)
          .run(set, DEMANDS, 1, demand -> {});
    }
    Counts counts = set.evidence().counts();
    if (counts.ok() != DEMANDS) {
      throw new IllegalStateException("the example failed: " + counts);
    }
    return counts;
  }

  private static double peakMegabytes(Path checkout, Path workFolder, String program, int demands)
      throws Exception {
    return PeakMemory.megabytes(
        workFolder,
        checkout.resolve("divmon").toString(),
        "campaign",
        checkout.resolve("deploy/rigs/demo.toml").toString(),
        "--channel-a=" + ShellWords.quoted(program),
        "--demands=" + demands,
        "--seed=1",
        "--json");
  }
}
