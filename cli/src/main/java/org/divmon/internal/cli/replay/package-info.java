/** The commands that run the rig in virtual time: {@code replay} and {@code campaign}. */
@NullMarked
package org.divmon.internal.cli.replay;

import org.jspecify.annotations.NullMarked;
