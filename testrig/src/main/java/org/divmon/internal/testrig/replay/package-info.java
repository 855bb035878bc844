/**
 * Plays recordings through the real channels, voter and judge in virtual time. Start with {@code
 * VirtualRig}, which runs one recording. {@code Replay} runs whole traces, and makes sure that no
 * recording counts twice.
 */
@NullMarked
package org.divmon.internal.testrig.replay;

import org.jspecify.annotations.NullMarked;
