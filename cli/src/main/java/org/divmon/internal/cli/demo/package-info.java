/**
 * {@code divmon demo}, a whole live rig on one machine. Start at {@code Demo}; {@code DemoRig}
 * starts the processes, and {@code DemoLog} prints what they publish.
 */
@NullMarked
package org.divmon.internal.cli.demo;

import org.jspecify.annotations.NullMarked;
