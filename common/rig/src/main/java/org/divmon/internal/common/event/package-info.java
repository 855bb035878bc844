/** The voter's sequence of events, from which all evidence is judged. */
@NullMarked
package org.divmon.internal.common.event;

import org.jspecify.annotations.NullMarked;
