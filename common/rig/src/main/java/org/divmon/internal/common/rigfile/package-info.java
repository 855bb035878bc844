/** Reads and checks a rig file, with errors that name the line. Start at {@code RigFile}. */
@NullMarked
package org.divmon.internal.common.rigfile;

import org.jspecify.annotations.NullMarked;
