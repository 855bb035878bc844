package org.divmon.internal.testrig.campaign;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.SetWriter;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.jspecify.annotations.Nullable;

/**
 * Runs the demands of one seed. Each demand depends only on its number, and they are written to the
 * evidence set in order, so neither threads nor interruptions change the result.
 */
public record Campaign(CampaignProfile profile, InjectedFaults injected, long seed) {
  private static final long BATCH_SCANS = 50_000;
  private static final int LARGEST_BATCH = 256;
  private static final int BATCHES_PER_THREAD = 4;
  private static final long COMMIT_EVERY_NANOS = 500_000_000;

  /**
   * Consecutive demands. If the profile could not give one, the batch stops there and holds the
   * error.
   */
  private record Batch(List<CampaignDemand> drawn, @Nullable InputException refusal) {}

  /**
   * Runs the demands numbered up to {@code demands} that the set does not hold yet, and commits as
   * it goes.
   */
  public void run(SetWriter writer, long demands, int threads, Consumer<CampaignDemand> listener) {
    FindingOrigin origin = new FindingOrigin(FindingOrigin.Kind.SEED, Long.toString(seed));
    CampaignFacts facts = new CampaignFacts(profile, writer);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    Deque<CompletableFuture<Batch>> running = new ArrayDeque<>();
    long submitted = writer.progress(seed);
    long committedNanos = System.nanoTime();
    long batchSize = 1;
    try {
      while (submitted < demands || !running.isEmpty()) {
        while (submitted < demands && running.size() < BATCHES_PER_THREAD * threads) {
          long first = submitted + 1;
          long last = Math.min(demands, submitted + batchSize);
          running.add(CompletableFuture.supplyAsync(() -> batch(first, last), pool));
          submitted = last;
        }
        Batch batch = running.remove().join();
        long runScans = 1;
        for (CampaignDemand demand : batch.drawn()) {
          demand.findings().forEach(finding -> writer.add(origin, finding));
          facts.add(demand);
          listener.accept(demand);
          runScans += demand.effort().scans() - demand.effort().skippedScans();
        }
        int size = batch.drawn().size();
        if (size > 0) {
          writer.progress(seed, batch.drawn().get(size - 1).number());
          if (System.nanoTime() - committedNanos > COMMIT_EVERY_NANOS) {
            writer.commit();
            committedNanos = System.nanoTime();
          }
        }
        if (batch.refusal() != null) {
          keepWhatWasFound(writer);
          throw batch.refusal();
        }
        batchSize = Math.max(1, Math.min(LARGEST_BATCH, size * BATCH_SCANS / runScans));
      }
    } finally {
      pool.shutdownNow();
    }
    writer.touch();
    writer.commit();
  }

  /** A failure that has been seen must not be lost because a later draw is refused. */
  private void keepWhatWasFound(SetWriter writer) {
    if (writer.progress(seed) > 0) {
      writer.commit();
    }
  }

  private Batch batch(long first, long last) {
    List<CampaignDemand> drawn = new ArrayList<>();
    try {
      for (long number = first; number <= last; number++) {
        drawn.add(CampaignDemand.run(profile, injected, seed, number));
      }
      return new Batch(drawn, null);
    } catch (InputException noDemand) {
      return new Batch(drawn, noDemand);
    }
  }
}
