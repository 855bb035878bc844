/** What should have happened: R1 to R3 of the trip specification, on the true values. */
@NullMarked
package org.divmon.internal.monitor.reference;

import org.jspecify.annotations.NullMarked;
