package org.divmon.internal.board.program;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.divmon.internal.board.program.ProgramFault.Kind;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.text.Durations;

/**
 * A user's program that is running and has answered the greeting. One thread talks to it, and any
 * may close it. After a {@link ProgramFault} it can only be closed.
 *
 * <p>{@link #ask} makes one round trip. To work ahead, {@link #request} a block of scans, {@link
 * #send} it, and take each {@link #answer} before the next block. A scan's time is never negative.
 */
public final class ProgramProcess implements AutoCloseable {
  /** The bits of a channel's answer. */
  public static final int TRIPPED = 1;

  public static final int VALID = 2;

  /** What {@link #tryAsk} gives in place of an answer. */
  public static final int LATE = -1;

  /** The bits of a reference's answer. */
  public static final int DUE = 1;

  public static final int PERMITTED = 2;

  /** Long enough for an interpreter to start on a busy machine. */
  public static final long DEFAULT_LIMIT_NANOS = 10_000_000_000L;

  private static final long WAIT_SLICE_NANOS = 100_000_000;
  private static final long EXIT_MILLIS = 500;
  private static final int LONGEST_QUOTE = 120;
  private static final int LONGEST_VERSION = 80;
  private static final int MOST_BACKLOG_BYTES = 1 << 20;
  private static final long NO_SCAN = -1;

  private static final String FLUSH =
      "it must answer every request with one line, and flush its output after each";
  private static final String STRAY =
      "remove any stray print, or send it to standard error, which is the program's log";

  private final String title;
  private final ProgramCommand command;
  private final ProgramObserver observer;
  private final ProcessFamily family;
  private final ProgramInput input;
  private final ProgramOutput output;
  private final ProgramLog log;
  private final Thread logThread;
  private final RequestLines requests;
  private final AnswerLines answers = new AnswerLines();
  private boolean reference;
  private String version = "";
  private String awaitedWord = "divmon";
  private long awaitedNanos = NO_SCAN;
  private long unanswered;
  private boolean sent;
  private volatile boolean broken;
  private volatile int leftBehind;

  private ProgramProcess(String role, ProgramCommand command, Rig rig, ProgramObserver observer) {
    this.observer = observer;
    this.command = command;
    title = role + " (" + command.name() + ")";
    requests = new RequestLines(rig);
    try {
      family = ProcessFamily.start(command.words());
    } catch (IOException refused) {
      throw new ProgramFault(Kind.CRASH, title + " cannot start: " + refused.getMessage(), "");
    }
    observer.started(family.child().pid());
    input = new ProgramInput(family.child().getOutputStream());
    output = new ProgramOutput(family.child().getInputStream());
    log = new ProgramLog(family.child().getErrorStream());
    startThread(input, "program-input");
    startThread(output, "program-output");
    logThread = startThread(log, "program-log");
  }

  /**
   * Starts a program and greets it.
   *
   * @param role what it plays, for messages, such as {@code channel A}
   * @param limitNanos how long it may take to start and answer
   */
  public static ProgramProcess start(
      String role, ProgramCommand command, Rig rig, long limitNanos) {
    return start(role, command, rig, limitNanos, new ProgramObserver() {});
  }

  /** The same, for a caller that must know at once what becomes of the program. */
  public static ProgramProcess start(
      String role, ProgramCommand command, Rig rig, long limitNanos, ProgramObserver observer) {
    ProgramProcess program = new ProgramProcess(role, command, rig, observer);
    try {
      program.beginRequest();
      program.requests.add(RequestLines.greeting(rig));
      program.send();
      String words = program.awaitWord("divmon", limitNanos);
      program.version = ProgramText.oneLine(words, LONGEST_VERSION);
      return program;
    } catch (RuntimeException failed) {
      program.close();
      throw failed;
    }
  }

  public ProgramIdentity identity() {
    return command.identity(version);
  }

  /** Tells the program to forget all earlier scans, and waits for its answer. */
  public void reset(long limitNanos) {
    requestReset();
    send();
    awaitReset(limitNanos);
  }

  /** Begins a block with a reset, which saves its round trip. */
  public void requestReset() {
    beginRequest();
    requests.add("reset");
  }

  /** Takes the answer to {@link #requestReset}. */
  public void awaitReset(long limitNanos) {
    String unused = awaitWord("reset", limitNanos);
  }

  /** One scan of a channel, as one round trip. Returns {@link #TRIPPED} and {@link #VALID}. */
  public int ask(long nanos, int[] counts, long limitNanos) {
    request(nanos, counts);
    send();
    return answer(nanos, limitNanos);
  }

  /**
   * As {@link #ask}, but gives {@link #LATE} at the limit. The {@link #answer} is then still owed.
   */
  public int tryAsk(long nanos, int[] counts, long limitNanos) {
    request(nanos, counts);
    send();
    awaitedNanos = nanos;
    return lineCame(limitNanos) ? readAnswer(nanos) : LATE;
  }

  /** Adds a channel's scan to the block. */
  public void request(long nanos, int[] counts) {
    beginRequest();
    reference = false;
    requests.add(nanos, counts);
  }

  /** Adds a reference's scan to the block: the true values, with NaN for one that is not known. */
  public void request(long nanos, double[] values) {
    beginRequest();
    reference = true;
    requests.add(nanos, values);
  }

  /** Sends the block, without waiting for the program to read it. */
  public void send() {
    if (sent || unanswered == 0) {
      return;
    }
    if (answers.unreadBytes() > 0 || fill(0) > 0) {
      observer.failing();
      throw fault(
          Kind.GARBAGE,
          "wrote %s before it was asked; each request has one answer, so %s"
              .formatted(quote(answers.unreadText().lines().findFirst().orElse("")), STRAY));
    }
    if (input.backlog() > MOST_BACKLOG_BYTES) {
      throw fault(Kind.GARBAGE, "answers requests that it has not read; it must read each first");
    }
    input.write(requests.bytes(), requests.length());
    sent = true;
  }

  /** The bits of the answer to the oldest unanswered scan, whose time this is. */
  public int answer(long nanos, long limitNanos) {
    awaitedNanos = nanos;
    awaitLine(limitNanos);
    return readAnswer(nanos);
  }

  private int readAnswer(long nanos) {
    long time = answers.word();
    if (time != nanos) {
      throw wrongAnswer(
          time < 0
              ? STRAY
              : "an answer must begin with the time of its request, copied exactly (it needs 64 bits), and each request has one answer");
    }
    long first = answers.word();
    long second = answers.word();
    if (second == AnswerLines.NO_WORD && !reference) {
      second = 1;
    }
    if ((first | second | 1) != 1 || answers.word() != AnswerLines.NO_WORD) {
      throw wrongAnswer(
          reference
              ? "a reference must answer TIME DUE PERMITTED, with 0 or 1 for each of the last two"
              : "a channel must answer TIME 1 if tripped or TIME 0 if not, and may add 0 for \"not valid\"");
    }
    unanswered--;
    return (int) (first | second << 1);
  }

  /** The last lines of its standard error, indented; empty if it wrote none. */
  public String logTail() {
    return log.tail();
  }

  public long logBytes() {
    return log.bytes();
  }

  /** How many processes of its own were still running when it was closed. */
  public int leftBehind() {
    return leftBehind;
  }

  /** Ends its input, and gives its exit status; empty if it has not exited in this time. */
  public OptionalInt endInput(long limitNanos) {
    family.noteDescendants();
    input.end();
    return awaitExit(limitNanos / 1_000_000)
        ? OptionalInt.of(family.child().exitValue())
        : OptionalInt.empty();
  }

  /** Ends its input, gives it a moment to exit, and kills what is left of it and its children. */
  @Override
  public synchronized void close() {
    family.noteDescendants();
    input.end();
    if (!broken) {
      boolean unused = awaitExit(EXIT_MILLIS);
    }
    broken = true;
    leftBehind += family.end();
    output.end();
    awaitLog();
  }

  /** Gives what follows the word in its answer. */
  private String awaitWord(String word, long limitNanos) {
    awaitedWord = word;
    awaitedNanos = NO_SCAN;
    awaitLine(limitNanos);
    String[] words = answers.line().strip().split("\\s+", 2);
    if (!words[0].equals(word)) {
      throw wrongAnswer("the answer must begin with \"" + word + "\"; " + STRAY);
    }
    unanswered--;
    return words.length > 1 ? words[1] : "";
  }

  private void beginRequest() {
    if (broken) {
      throw new ProgramFault(Kind.CRASH, title + " has been ended", "");
    }
    if (sent) {
      if (unanswered > 0) {
        throw new IllegalStateException("the last block has not been answered");
      }
      requests.clear();
      sent = false;
    }
    unanswered++;
  }

  private void awaitLine(long limitNanos) {
    if (!lineCame(limitNanos)) {
      throw hang(limitNanos);
    }
  }

  /**
   * Waits in slices, and counts no slice as longer than was asked. So a time in which divmon itself
   * was suspended is not held against the program.
   */
  private boolean lineCame(long limitNanos) {
    long leftNanos = limitNanos;
    boolean exited = false;
    while (!answers.next()) {
      if (answers.unreadBytes() >= AnswerLines.LONGEST_LINE) {
        throw fault(
            Kind.GARBAGE,
            "flooded its output with %s in answer to %s; an answer is one short line, so %s"
                .formatted(quote(answers.unreadText()), awaited(), STRAY));
      }
      if (leftNanos <= 0) {
        if (exited) {
          throw crash();
        }
        return false;
      }
      long sliceNanos = Math.min(leftNanos, WAIT_SLICE_NANOS);
      long startNanos = System.nanoTime();
      int count = fill(sliceNanos);
      // A child of the program may hold the pipe open after the program has gone.
      if (count == ProgramOutput.ENDED || (count == 0 && exited)) {
        throw crash();
      }
      exited = count == 0 && !family.child().isAlive();
      leftNanos -= Math.min(sliceNanos, System.nanoTime() - startNanos);
    }
    return true;
  }

  private int fill(long waitNanos) {
    try {
      return answers.fill(output, waitNanos);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      broken = true;
      throw new OperationException("stopped while waiting for " + title);
    }
  }

  private ProgramFault hang(long limitNanos) {
    observer.failing();
    String partial =
        answers.unreadBytes() == 0
            ? ""
            : " (it wrote " + quote(answers.unreadText()) + " with no end of line)";
    return fault(
        Kind.HANG,
        "gave no answer to %s within %s%s, so it has hung or does not flush; %s"
            .formatted(awaited(), Durations.format(limitNanos), partial, FLUSH));
  }

  /** It waits only a moment for the status and the log, since a live scan may be waiting. */
  private ProgramFault crash() {
    observer.failing();
    for (int i = 0; i < 50 && (family.child().isAlive() || logThread.isAlive()); i++) {
      LockSupport.parkNanos(2_000_000);
    }
    String how = family.child().isAlive() ? "closed its output" : exit(family.child().exitValue());
    String advice =
        awaitedNanos != NO_SCAN && awaitedRequest().contains(" bad")
            ? "it must handle \"bad\", which stands for a reading that failed"
            : "it must keep answering until its input ends";
    return fault(
        Kind.CRASH,
        how
            + " before it answered "
            + awaited()
            + (unanswered > 1 ? " (or later, if it holds answers back)" : "")
            + "; "
            + advice);
  }

  private static String exit(int status) {
    return switch (status) {
      case 0 -> "exited with status 0";
      case 134 -> "crashed with status 134 (SIGABRT)";
      case 136 -> "crashed with status 136 (SIGFPE)";
      case 137 -> "crashed with status 137 (SIGKILL)";
      case 139 -> "crashed with status 139 (SIGSEGV)";
      default -> "crashed with status " + status;
    };
  }

  private ProgramFault wrongAnswer(String advice) {
    observer.failing();
    return fault(
        Kind.GARBAGE, "answered %s to %s; %s".formatted(quote(answers.line()), awaited(), advice));
  }

  private ProgramFault fault(Kind kind, String what) {
    observer.failing();
    broken = true;
    ProcessFamily.refuseIfStopping();
    return new ProgramFault(kind, title + " " + what, log.tail());
  }

  private String awaited() {
    return awaitedNanos == NO_SCAN && awaitedWord.equals("divmon")
        ? "the greeting"
        : quote(awaitedRequest());
  }

  private String awaitedRequest() {
    if (awaitedNanos == NO_SCAN) {
      return awaitedWord;
    }
    return new String(requests.bytes(), 0, requests.length(), StandardCharsets.UTF_8)
        .lines()
        .filter(line -> line.startsWith(awaitedNanos + " "))
        .findFirst()
        .orElse(Long.toString(awaitedNanos));
  }

  private static String quote(String text) {
    return "\"" + ProgramText.oneLine(text, LONGEST_QUOTE) + "\"";
  }

  private boolean awaitExit(long millis) {
    try {
      return family.child().waitFor(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void awaitLog() {
    try {
      logThread.join(EXIT_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread startThread(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
