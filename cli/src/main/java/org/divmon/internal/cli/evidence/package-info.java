/**
 * The commands on stored evidence: {@code assess}, {@code sets}, {@code export} and {@code merge}.
 * Start at {@code AssessCommand}.
 */
@NullMarked
package org.divmon.internal.cli.evidence;

import org.jspecify.annotations.NullMarked;
