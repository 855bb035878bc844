/** Models of software diversity, as a pure library. This package has what they all share. */
@NullMarked
package org.divmon.model;

import org.jspecify.annotations.NullMarked;
