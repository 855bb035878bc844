/**
 * The plant of a live rig: recordings or drawn demands, played into the wiring in real time. Start
 * with {@code Plant}, which runs once a scan. A {@code Programme} supplies what it plays.
 */
@NullMarked
package org.divmon.internal.testrig.plant;

import org.jspecify.annotations.NullMarked;
