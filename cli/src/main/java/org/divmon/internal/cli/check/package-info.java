/**
 * {@code divmon check}, which shows how a rig file and its traces are understood. Start at {@code
 * CheckCommand}; {@code CheckReport} gathers the facts, and {@code RigWarnings} the weak settings.
 */
@NullMarked
package org.divmon.internal.cli.check;

import org.jspecify.annotations.NullMarked;
