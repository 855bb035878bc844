package org.divmon.internal.cli.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.divmon.internal.board.program.ProgramFault;
import org.divmon.internal.board.program.ProgramProcess;
import org.divmon.internal.cli.check.ProgramReport.Result;
import org.divmon.internal.cli.check.ProgramReport.RoundTrip;
import org.divmon.internal.cli.check.ProgramReport.Standing;
import org.divmon.internal.cli.check.ProgramReport.Trial;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.rig.Rig;
import org.jspecify.annotations.Nullable;

/** Tries one program against the protocol. It does not judge the program's trip logic. */
final class ProgramCheck {
  /** A trial of a slow program is cut short after this, so that a check ends in about a minute. */
  private static final long TRIAL_NANOS = 15_000_000_000L;

  private static final long EXIT_NANOS = 3_000_000_000L;
  private static final int FRESH_GUESSES = 12;
  private static final int FURTHER_GUESSES = 200;

  private final TriedProgram tried;
  private final Rig rig;
  private final Map<Trial, Result> results = new EnumMap<>(Trial.class);
  private final List<String> warnings = new ArrayList<>();
  private final Map<TrialReadings, int[]> singly = new LinkedHashMap<>();
  private final Map<TrialReadings, int[]> ahead = new LinkedHashMap<>();
  private final LongStream.Builder roundTripNanos = LongStream.builder();
  private ProgramIdentity identity;
  private double[] quiet;
  private String log = "";

  private ProgramCheck(TriedProgram tried) {
    this.tried = tried;
    rig = tried.rig();
    identity = tried.command().identity("");
    quiet = TrialReadings.likelyQuiet(rig);
  }

  static ProgramReport of(TriedProgram tried) {
    ProgramCheck check = new ProgramCheck(tried);
    check.run();
    return check.report();
  }

  /** Each trial has a process of its own, so that one problem does not hide the next. */
  private void run() {
    if (!passes(Trial.GREETING, this::greeting) || !passes(Trial.RESET, this::reset)) {
      return;
    }
    if (passes(Trial.SCANS, this::scansSingly) && passes(Trial.SENT_AHEAD, this::scansAhead)) {
      boolean deterministic = passes(Trial.DETERMINISTIC, this::sameAnswers);
      passes(Trial.BAD_READINGS, this::badReadings);
      if (deterministic) {
        passes(
            Trial.RESETS,
            () -> ResetTrial.problem(tried, ahead, TrialReadings.steady(rig, quiet, 0), clock()));
      }
    }
    passes(Trial.EXIT, this::exit);
  }

  private boolean passes(Trial trial, Supplier<Optional<String>> findProblem) {
    Optional<String> problem;
    try {
      problem = findProblem.get();
    } catch (ProgramFault fault) {
      problem = Optional.of(fault.summary());
      log = log.isEmpty() ? fault.log() : log;
    }
    Standing standing = problem.isEmpty() ? Standing.PASSED : Standing.FAILED;
    results.put(trial, new Result(trial, standing, problem.orElse(null)));
    return problem.isEmpty();
  }

  private Optional<String> greeting() {
    try (ProgramProcess process = tried.start()) {
      identity = process.identity();
    }
    return Optional.empty();
  }

  private Optional<String> reset() {
    try (ProgramProcess process = tried.start()) {
      process.reset(tried.limitNanos());
      process.reset(tried.limitNanos());
    }
    return Optional.empty();
  }

  private Optional<String> scansSingly() {
    findQuiet();
    try (ProgramProcess process = tried.start()) {
      BooleanSupplier outOfTime = clock();
      for (TrialReadings readings : TrialReadings.of(rig, quiet)) {
        if (outOfTime.getAsBoolean()) {
          break;
        }
        singly.put(readings, tried.singly(process, readings, roundTripNanos));
      }
    }
    if (singly.values().stream().flatMapToInt(Arrays::stream).distinct().count() == 1) {
      int only = singly.values().iterator().next()[0];
      warnings.add(
          "it answered \"%s\" to every scan, so these trials show little"
              .formatted(tried.words(only)));
    }
    return Optional.empty();
  }

  /** A program that is tripped throughout shows no state, and its trips may not be the file's. */
  private void findQuiet() {
    Random random = new Random(1);
    BooleanSupplier outOfTime = clock();
    double[] guess = quiet;
    // The first guesses get a process each, since a latch that outlasts reset would spoil the rest.
    for (int round = 1; round <= FRESH_GUESSES; round++) {
      int guesses = round < FRESH_GUESSES ? 1 : FURTHER_GUESSES;
      try (ProgramProcess process = tried.start()) {
        for (int i = 0; i < guesses; i++) {
          if (tried.quiet(tried.steadyAnswer(process, guess))) {
            quiet = guess;
            return;
          }
          if (outOfTime.getAsBoolean()) {
            return;
          }
          guess = TrialReadings.random(rig, random);
        }
      }
    }
  }

  private Optional<String> scansAhead() {
    try (ProgramProcess process = tried.start()) {
      for (TrialReadings each : singly.keySet()) {
        ahead.put(each, tried.ahead(process, each, each.scans()));
      }
    } catch (ProgramFault fault) {
      log = fault.log();
      return Optional.of(
          fault.summary()
              + "; many requests may be waiting at once, so it must read its input line by line and lose none");
    }
    return Optional.empty();
  }

  private Optional<String> sameAnswers() {
    for (Map.Entry<TrialReadings, int[]> each : ahead.entrySet()) {
      int[] slow = singly.getOrDefault(each.getKey(), each.getValue());
      int scan = Arrays.mismatch(slow, each.getValue());
      if (scan >= 0) {
        return Optional.of(
            "it is not deterministic: given the same scans of \"%s\", one process answered \"%s\" at time %s, and a faster one \"%s\"; take the time from the request and not from a clock, use no random numbers, and give every variable a first value"
                .formatted(
                    each.getKey().name(),
                    tried.words(slow[scan]),
                    tried.nanos(scan),
                    tried.words(each.getValue()[scan])));
      }
    }
    return Optional.empty();
  }

  private Optional<String> badReadings() {
    Map<TrialReadings, int[]> answers = new LinkedHashMap<>();
    BooleanSupplier outOfTime = clock();
    try (ProgramProcess process = tried.start()) {
      for (TrialReadings each : TrialReadings.bad(rig, quiet)) {
        if (answers.isEmpty() || !outOfTime.getAsBoolean()) {
          answers.put(each, tried.ahead(process, each, each.scans()));
        }
      }
    }
    if (!tried.reference()
        && Arrays.stream(answers.values().iterator().next()).allMatch(tried::quiet)) {
      warnings.add(
          "it stays clear and valid while every reading is \"bad\"; handle \"bad\" as a failed sensor, and not as 0");
    }
    ahead.putAll(answers);
    return Optional.empty();
  }

  private Optional<String> exit() {
    ProgramProcess process = tried.start();
    OptionalInt status;
    try (process) {
      process.reset(tried.limitNanos());
      status = process.endInput(EXIT_NANOS);
    }
    if (status.isEmpty()) {
      return Optional.of(
          "it was still running 3s after its input ended; leave the loop and exit at the end of input");
    }
    if (process.leftBehind() > 0) {
      warnings.add(
          "it left %s running, which divmon ended; end its children before it exits"
              .formatted(
                  process.leftBehind() == 1 ? "a process" : process.leftBehind() + " processes"));
    }
    if (status.getAsInt() == 0) {
      return Optional.empty();
    }
    log = log.isEmpty() ? process.logTail() : log;
    return Optional.of(
        "it exited with status %s when its input ended; the end of input is no error, so exit with 0"
            .formatted(status.getAsInt()));
  }

  /** Says when a trial that begins now has had its time, and notes that it was cut short. */
  private BooleanSupplier clock() {
    long start = System.nanoTime();
    return () -> {
      boolean over = System.nanoTime() - start > TRIAL_NANOS;
      if (over) {
        warnings.add("it is slow here, so some trials were cut short");
      }
      return over;
    };
  }

  private ProgramReport report() {
    RoundTrip roundTrip = roundTrip();
    if (roundTrip != null && !tried.reference() && roundTrip.median() > roundTrip.scan() / 2) {
      warnings.add(
          "a round trip takes over half a scan; on a board a late answer trips the channel, so make it faster or lengthen the scan");
    }
    tried
        .command()
        .changedFile()
        .ifPresent(
            file ->
                warnings.add(
                    file
                        + " changed while it ran, and is part of its identity; keep files that it writes out of its arguments"));
    List<Result> checks =
        Stream.of(Trial.values())
            .map(trial -> results.getOrDefault(trial, new Result(trial, Standing.NOT_TRIED, null)))
            .toList();
    boolean ok = checks.stream().allMatch(it -> it.result() == Standing.PASSED);
    return new ProgramReport(
        tried.role(), identity, ok, checks, roundTrip, warnings.stream().distinct().toList(), log);
  }

  private @Nullable RoundTrip roundTrip() {
    long[] nanos = roundTripNanos.build().sorted().toArray();
    return nanos.length == 0
        ? null
        : new RoundTrip(
            nanos.length,
            nanos[nanos.length / 2] / 1e9,
            nanos[nanos.length - 1] / 1e9,
            rig.timing().scanNanos() / 1e9);
  }
}
