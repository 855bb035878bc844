/** The commands that run a rig in real time. */
@NullMarked
package org.divmon.internal.cli.live;

import org.jspecify.annotations.NullMarked;
