/**
 * Turns the totals of an evidence set into estimates and verdicts, for JSON or for text. Start at
 * {@code Assessor}, which makes an {@code Assessment}.
 */
@NullMarked
package org.divmon.internal.monitor.assessment;

import org.jspecify.annotations.NullMarked;
