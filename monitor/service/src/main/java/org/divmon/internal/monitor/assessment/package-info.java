/** From the totals of an evidence set to estimates and verdicts, as JSON or as text. */
@NullMarked
package org.divmon.internal.monitor.assessment;

import org.jspecify.annotations.NullMarked;
