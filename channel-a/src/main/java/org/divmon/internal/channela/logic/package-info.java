/**
 * Channel A's trip logic, which decides from each scan's readings whether to trip. Start reading at
 * {@link ChannelA#step}. Numbers such as T16 cite the rules in docs/trip-specification.md.
 */
@NullMarked
package org.divmon.internal.channela.logic;

import org.jspecify.annotations.NullMarked;
