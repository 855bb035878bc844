package org.divmon.internal.testrig.compare;

import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.BuiltInChannel;
import org.jspecify.annotations.Nullable;

/**
 * One version of a channel in a comparison.
 *
 * @param program null if the version is built in
 * @param builtIn plays if there is no program
 * @param faults those injected into it, all on side A, where every version plays
 */
public record ComparedVersion(
    String name, @Nullable ProgramCommand program, BuiltInChannel builtIn, InjectedFaults faults) {}
