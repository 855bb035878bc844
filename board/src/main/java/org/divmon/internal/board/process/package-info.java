/**
 * A board's process: it reads the rig file, joins the scan to the uplink, and stops safely. Start
 * at {@code BoardProcess}.
 */
@NullMarked
package org.divmon.internal.board.process;

import org.jspecify.annotations.NullMarked;
