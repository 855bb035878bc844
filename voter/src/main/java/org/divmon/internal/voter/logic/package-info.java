/** The voter as step functions on injected time (V1 to V13). Start at {@code Voter}. */
@NullMarked
package org.divmon.internal.voter.logic;

import org.jspecify.annotations.NullMarked;
