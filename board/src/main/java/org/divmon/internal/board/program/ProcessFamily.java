package org.divmon.internal.board.program;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.divmon.internal.common.error.OperationException;

/**
 * A child process and all that it starts, which end together, and at the latest when the JVM does.
 *
 * <p>An orphan has no parent to be found by. So the child gets a session of its own, and a mark in
 * its environment, and its family is whatever has inherited either. The session also keeps Ctrl-C
 * from reaching the child, where it would look like a crash. Without Linux's {@code /proc}, only
 * descendants are found.
 */
final class ProcessFamily {
  private static final String MARK = "DIVMON_PROGRAM";
  private static final Path PROC = Path.of("/proc");
  private static final Optional<Path> SETSID = ProgramCommand.onPath("setsid");
  private static final int MOST_ROUNDS = 200;
  private static final long ROUND_NANOS = 5_000_000;

  /** Fields of {@code /proc/PID/stat}, counted from the one after the name. */
  private static final int STATE = 0;

  private static final int SESSION = 3;
  private static final int START_TICKS = 19;

  private static final Set<ProcessFamily> RUNNING = new HashSet<>();
  private static volatile boolean stopping;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(ProcessFamily::endAll, "end-programs"));
  }

  private final Process child;
  private final String mark;
  private final long startTicks;
  private final Set<ProcessHandle> descendants = new HashSet<>();
  private boolean ended;

  private ProcessFamily(List<String> words) throws IOException {
    List<String> command = new ArrayList<>();
    SETSID.ifPresent(setsid -> command.add(setsid.toString()));
    command.addAll(words);
    ProcessBuilder builder = new ProcessBuilder(command);
    mark = UUID.randomUUID().toString();
    builder.environment().put(MARK, mark);
    child = builder.start();
    // A child that has already gone may have left orphans, which are younger than the JVM.
    startTicks =
        stat(child.pid())
            .or(() -> stat(ProcessHandle.current().pid()))
            .map(fields -> Long.parseLong(fields[START_TICKS]))
            .orElse(0L);
  }

  static ProcessFamily start(List<String> words) throws IOException {
    synchronized (RUNNING) {
      refuseIfStopping();
      ProcessFamily family = new ProcessFamily(words);
      RUNNING.add(family);
      return family;
    }
  }

  /** A program that was ended because divmon is stopping has done nothing wrong. */
  static void refuseIfStopping() {
    if (stopping) {
      throw new OperationException("stopped by a signal");
    }
  }

  Process child() {
    return child;
  }

  /** Notes the child's descendants while it is still there to find them by. */
  synchronized void noteDescendants() {
    if (child.isAlive()) {
      child.descendants().forEach(descendants::add);
    }
  }

  /** Kills the whole family, and returns how many there were besides the child. */
  synchronized int end() {
    if (ended) {
      return 0;
    }
    ended = true;
    noteDescendants();
    Set<ProcessHandle> others = new HashSet<>();
    // One that is being killed may just have started another.
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Set<ProcessHandle> members = members();
      if (members.isEmpty()) {
        break;
      }
      members.forEach(ProcessHandle::destroyForcibly);
      others.addAll(members);
      LockSupport.parkNanos(ROUND_NANOS);
    }
    others.remove(child.toHandle());
    synchronized (RUNNING) {
      RUNNING.remove(this);
    }
    return others.size();
  }

  private Set<ProcessHandle> members() {
    Set<ProcessHandle> members = new HashSet<>(descendants);
    members.add(child.toHandle());
    members.removeIf(it -> !it.isAlive() || stat(it.pid()).filter(ProcessFamily::dead).isPresent());
    try (DirectoryStream<Path> all = Files.newDirectoryStream(PROC, "[0-9]*")) {
      for (Path folder : all) {
        long pid = Long.parseLong(String.valueOf(folder.getFileName()));
        if (stat(pid).filter(fields -> belongs(pid, fields)).isPresent()) {
          ProcessHandle.of(pid).ifPresent(members::add);
        }
      }
    } catch (IOException noProc) {
      // The descendants are all that can be found on this system.
    }
    return members;
  }

  private boolean belongs(long pid, String[] stat) {
    return !dead(stat)
        && Long.parseLong(stat[START_TICKS]) >= startTicks
        && (Long.parseLong(stat[SESSION]) == child.pid()
            || read(pid, "environ").contains(MARK + "=" + mark));
  }

  private static boolean dead(String[] stat) {
    return stat[STATE].equals("Z") || stat[STATE].equals("X");
  }

  private static Optional<String[]> stat(long pid) {
    String text = read(pid, "stat");
    String[] fields = text.substring(text.lastIndexOf(')') + 1).strip().split(" ", -1);
    return fields.length > START_TICKS ? Optional.of(fields) : Optional.empty();
  }

  private static String read(long pid, String name) {
    try {
      return Files.readString(PROC.resolve(pid + "/" + name), StandardCharsets.ISO_8859_1);
    } catch (IOException goneOrNotOurs) {
      return "";
    }
  }

  private static void endAll() {
    List<ProcessFamily> all;
    synchronized (RUNNING) {
      stopping = true;
      all = List.copyOf(RUNNING);
    }
    all.forEach(ProcessFamily::end);
  }
}
