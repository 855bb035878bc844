/** Difficulty functions and coincident failures, measured on a population of versions. */
@NullMarked
package org.divmon.model.population;

import org.jspecify.annotations.NullMarked;
