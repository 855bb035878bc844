/** The voter's scan from its input lines to its relays. Start at {@code VoterStation}. */
@NullMarked
package org.divmon.internal.voter.scan;

import org.jspecify.annotations.NullMarked;
