package org.divmon.internal.board.commission;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.divmon.internal.board.commission.ProofStep.Result;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.common.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * Walks an engineer through a board's proof steps. A step passes only on what the board sees, so
 * there is nothing to type.
 *
 * @param terminal whether the panel can be redrawn in place
 * @param watchOnly whether to show the panel and prove nothing
 */
public record ProofTest(PrintWriter out, boolean terminal, boolean watchOnly, long timeoutNanos) {
  private static final long REFRESH_MILLIS = 100;

  /**
   * Starts the test, on a thread of its own so that no scan waits for the terminal.
   *
   * @param whenOver stops the scan
   */
  public Session begin(Commissioning board, Runnable whenOver) {
    Session session = new Session(this, board, whenOver);
    session.guide.start();
    return session;
  }

  /**
   * A test under way. Each of its scans runs the board's scan, and then checks the current step.
   */
  public static final class Session implements Scan, AutoCloseable {
    private final ProofTest test;
    private final Commissioning board;
    private final Screen screen;
    private final Thread guide;
    private final AtomicReference<Result> result = new AtomicReference<>(Result.WAITING);
    private volatile @Nullable ProofStep current;
    private volatile boolean scanned;
    private volatile boolean passed;

    private Session(ProofTest test, Commissioning board, Runnable whenOver) {
      this.test = test;
      this.board = board;
      screen = new Screen(test.out, test.terminal);
      passed = test.watchOnly;
      guide = new Thread(() -> guide(whenOver), "proof-test");
      guide.setDaemon(true);
    }

    @Override
    public void run(long nowNanos) {
      board.run(nowNanos);
      scanned = true;
      ProofStep step = current;
      Result seen = step == null ? Result.WAITING : step.check().get();
      if (seen != Result.WAITING) {
        current = null;
        result.set(seen);
      }
    }

    public boolean passed() {
      return passed;
    }

    @Override
    public void close() {
      guide.interrupt();
      try {
        guide.join(10 * REFRESH_MILLIS);
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    private void guide(Runnable whenOver) {
      try {
        screen.say(
            "The board is live: its outputs follow its inputs. Nothing is recorded as evidence.");
        while (test.watchOnly) {
          refresh();
        }
        passed = prove(board.steps());
        screen.say(
            passed
                ? "PASSED. " + board.remainingChecks()
                : "FAILED. Mend the fault and start again.");
      } catch (InterruptedException stopped) {
        screen.say(test.watchOnly ? "Stopped." : "Stopped before the end: nothing is proved.");
      } finally {
        whenOver.run();
      }
    }

    private boolean prove(List<ProofStep> steps) throws InterruptedException {
      for (int index = 0; index < steps.size(); index++) {
        ProofStep step = steps.get(index);
        result.set(Result.WAITING);
        current = step;
        screen.say("Step " + (index + 1) + " of " + steps.size() + ": " + step.instruction());
        long startNanos = System.nanoTime();
        while (result.get() == Result.WAITING) {
          if (System.nanoTime() - startNanos > test.timeoutNanos) {
            screen.say("  failed: not seen within " + Durations.format(test.timeoutNanos));
            return false;
          }
          refresh();
        }
        boolean good = result.get() == Result.PASSED;
        String finding = step.finding().get();
        screen.say((good ? "  passed" : "  failed") + (finding.isEmpty() ? "" : ": " + finding));
        if (!good) {
          return false;
        }
      }
      return true;
    }

    private void refresh() throws InterruptedException {
      if (scanned) {
        screen.show(board.panel());
      }
      Thread.sleep(REFRESH_MILLIS);
    }
  }
}
