/**
 * Difficulty functions and coincident failures, measured on a population of versions. Start with
 * {@code FailureMatrix}, which takes the results of each demand and gives a {@code Population}.
 */
@NullMarked
package org.divmon.model.population;

import org.jspecify.annotations.NullMarked;
