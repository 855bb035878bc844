/** The commands on stored evidence: assess, sets, export and merge. */
@NullMarked
package org.divmon.internal.cli.evidence;

import org.jspecify.annotations.NullMarked;
