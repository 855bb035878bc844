/**
 * The commands that run one part of a rig in real time: a channel, the voter, the plant, or a proof
 * test. Start at {@code VoterCommand}, the simplest.
 */
@NullMarked
package org.divmon.internal.cli.live;

import org.jspecify.annotations.NullMarked;
