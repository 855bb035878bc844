/** The range of difficulty that the size of the trip logic suggests. */
@NullMarked
package org.divmon.model.logic;

import org.jspecify.annotations.NullMarked;
