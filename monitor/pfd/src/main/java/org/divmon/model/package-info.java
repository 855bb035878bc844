/**
 * Models of software diversity, as a library with no input or output. Each subpackage is one model;
 * {@code bounds} is a good place to start. This package holds what they share: the demand {@code
 * Profile}, and {@code InfeasibleException} for inputs that cannot occur.
 */
@NullMarked
package org.divmon.model;

import org.jspecify.annotations.NullMarked;
