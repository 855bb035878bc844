/** The voter as a process on a board, beside the trip path. Start at {@code VoterProgram}. */
@NullMarked
package org.divmon.internal.voter.live;

import org.jspecify.annotations.NullMarked;
