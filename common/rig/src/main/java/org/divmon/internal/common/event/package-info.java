/** The voter's events, from which all evidence is judged. Start at {@code VoterEvent}. */
@NullMarked
package org.divmon.internal.common.event;

import org.jspecify.annotations.NullMarked;
