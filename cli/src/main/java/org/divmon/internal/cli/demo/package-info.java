/** A whole live rig on one machine: its processes, and a running account of what they publish. */
@NullMarked
package org.divmon.internal.cli.demo;

import org.jspecify.annotations.NullMarked;
