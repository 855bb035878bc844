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
 * The demands of one seed. Each depends only on its number, and they enter the ledger in order, so
 * neither threads nor interruptions change the result.
 */
public record Campaign(CampaignProfile profile, InjectedFaults injected, long seed) {
  private static final long BATCH_SCANS = 50_000;
  private static final int LARGEST_BATCH = 256;
  private static final int BATCHES_PER_THREAD = 4;
  private static final long COMMIT_EVERY_NANOS = 500_000_000;

  /** Trials in order, up to one that the profile could not give. */
  private record Batch(List<CampaignDemand> trials, @Nullable InputException refusal) {}

  /** Adds the demands up to this number that the ledger lacks, and commits as it goes. */
  public void run(SetWriter ledger, long demands, int threads, Consumer<CampaignDemand> listener) {
    FindingOrigin origin = new FindingOrigin(FindingOrigin.Kind.SEED, Long.toString(seed));
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    Deque<CompletableFuture<Batch>> running = new ArrayDeque<>();
    long ordered = ledger.progress(seed);
    long committedNanos = System.nanoTime();
    long batchSize = 1;
    try {
      while (ordered < demands || !running.isEmpty()) {
        while (ordered < demands && running.size() < BATCHES_PER_THREAD * threads) {
          long first = ordered + 1;
          long last = Math.min(demands, ordered + batchSize);
          running.add(CompletableFuture.supplyAsync(() -> batch(first, last), pool));
          ordered = last;
        }
        Batch batch = running.remove().join();
        long runScans = 1;
        for (CampaignDemand trial : batch.trials()) {
          trial.findings().forEach(finding -> ledger.add(origin, finding));
          listener.accept(trial);
          runScans += trial.effort().scans() - trial.effort().skippedScans();
        }
        int size = batch.trials().size();
        if (size > 0) {
          ledger.progress(seed, batch.trials().get(size - 1).number());
          if (System.nanoTime() - committedNanos > COMMIT_EVERY_NANOS) {
            ledger.commit();
            committedNanos = System.nanoTime();
          }
        }
        if (batch.refusal() != null) {
          keepWhatWasFound(ledger);
          throw batch.refusal();
        }
        batchSize = Math.max(1, Math.min(LARGEST_BATCH, size * BATCH_SCANS / runScans));
      }
    } finally {
      pool.shutdownNow();
    }
    ledger.touch();
    ledger.commit();
  }

  /** A failure that has been seen must not be lost because a later draw is refused. */
  private void keepWhatWasFound(SetWriter ledger) {
    if (ledger.progress(seed) > 0) {
      ledger.commit();
    }
  }

  private Batch batch(long first, long last) {
    List<CampaignDemand> trials = new ArrayList<>();
    try {
      for (long number = first; number <= last; number++) {
        trials.add(CampaignDemand.run(profile, injected, seed, number));
      }
      return new Batch(trials, null);
    } catch (InputException barren) {
      return new Batch(trials, barren);
    }
  }
}
