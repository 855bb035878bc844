/**
 * The range of difficulty that the size of the trip logic suggests. Start with {@code
 * LogicDifficulty}.
 */
@NullMarked
package org.divmon.model.logic;

import org.jspecify.annotations.NullMarked;
