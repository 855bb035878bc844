/**
 * The fault-creation model: the pfds of versions and pairs, from a list of possible faults. Start
 * with {@code FaultList}, or with {@code FaultModel.overlapping} where failure regions overlap.
 */
@NullMarked
package org.divmon.model.faults;

import org.jspecify.annotations.NullMarked;
