/** {@code divmon plan}, which says how many demands a claim needs. Start at {@code PlanCommand}. */
@NullMarked
package org.divmon.internal.cli.plan;

import org.jspecify.annotations.NullMarked;
