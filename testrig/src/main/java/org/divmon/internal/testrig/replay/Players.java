package org.divmon.internal.testrig.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.rig.Rig;
import org.jspecify.annotations.Nullable;

/**
 * What plays channel A, channel B and the reference in a run: what is built in, or users' programs.
 * Any number of threads may play with it. Closing it ends every process.
 */
public final class Players implements AutoCloseable {
  public static final Players BUILT_IN = new Players(PlayerChoice.BUILT_IN, null, null, null, null);

  private final PlayerChoice choice;
  private final @Nullable ProgramPool a;
  private final @Nullable ProgramPool b;
  private final @Nullable ProgramPool reference;
  private final List<ProgramPool> pools;

  /** What stands for channel A beside an ideal channel B; null in a rig of two real channels. */
  private final @Nullable BuiltInChannel alone;

  private Players(
      PlayerChoice choice,
      @Nullable ProgramPool a,
      @Nullable ProgramPool b,
      @Nullable ProgramPool reference,
      @Nullable BuiltInChannel alone) {
    this.alone = alone;
    this.choice = choice;
    this.a = a;
    this.b = b;
    this.reference = reference;
    pools = Stream.of(a, b, reference).filter(Objects::nonNull).toList();
  }

  /** Starts and greets each program once, so that one that cannot run is refused at once. */
  public static Players start(Rig rig, PlayerChoice choice) {
    return greeted(
        new Players(
            choice,
            pool("channel A", choice.a(), rig, choice),
            pool("channel B", choice.b(), rig, choice),
            pool("the reference", choice.reference(), rig, choice),
            null));
  }

  /**
   * One channel on side A, beside an ideal one, so that every failure and doubt is its own. It
   * shares this reference, so closing either ends that for both.
   *
   * @param role what messages call the program
   * @param builtIn plays if there is no program
   */
  public Players alone(
      Rig rig, String role, @Nullable ProgramCommand program, BuiltInChannel builtIn) {
    ProgramPool own = pool(role, program, rig, choice);
    return greeted(new Players(choice.withChannels(program, null), own, null, reference, builtIn));
  }

  private static Players greeted(Players players) {
    try {
      players.pools.forEach(pool -> pool.giveBack(pool.take()));
      return players;
    } catch (RuntimeException failed) {
      players.close();
      throw failed;
    }
  }

  public PlayerChoice choice() {
    return choice;
  }

  /** Whether any part is played by a program. */
  public boolean any() {
    return !pools.isEmpty();
  }

  /** What the run's evidence rests on. */
  public RunPrograms programs() {
    return new RunPrograms(
        a == null ? null : a.identity(),
        b == null ? null : b.identity(),
        reference == null ? null : reference.identity(),
        any() ? choice.settleNanos() : null);
  }

  /**
   * Refuses to go on if a program's files have changed. Call it before evidence is committed.
   *
   * @param thorough whether to read even the files whose size and times are as they were
   */
  public void requireUnchanged(boolean thorough) {
    pools.forEach(pool -> pool.requireUnchanged(thorough));
  }

  /** A sentence for each channel program whose answers so far can give no success. */
  public List<String> neverReady() {
    return Stream.of(a, b)
        .filter(Objects::nonNull)
        .flatMap(it -> it.neverReady().stream())
        .toList();
  }

  /** What the user should know of the programs. Some of it is known only once this is closed. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (a != null && b != null && a.identity().sameProgram(b.identity())) {
      warnings.add(
          "channels A and B are the same program, so they are not diverse: a fault in it is a fault in both");
    }
    for (ProgramPool channel : pools) {
      if (reference != null
          && channel != reference
          && channel.identity().sameProgram(reference.identity())) {
        warnings.add(
            channel.title()
                + " is the same program as the reference, which cannot show its faults");
      }
    }
    warnings.addAll(neverReady());
    pools.forEach(pool -> warnings.addAll(pool.warnings()));
    return warnings;
  }

  @Override
  public void close() {
    pools.forEach(ProgramPool::close);
  }

  @Nullable ProgramPool channel(Side side) {
    return side == Side.A ? a : b;
  }

  BuiltInChannel builtIn(Side side) {
    if (alone == null) {
      return side == Side.A ? BuiltInChannel.A : BuiltInChannel.B;
    }
    return side == Side.A ? alone : BuiltInChannel.IDEAL;
  }

  @Nullable ProgramPool reference() {
    return reference;
  }

  private static @Nullable ProgramPool pool(
      String role, @Nullable ProgramCommand command, Rig rig, PlayerChoice choice) {
    return command == null ? null : new ProgramPool(role, command, rig, choice.limitNanos());
  }
}
