/**
 * {@code divmon compare}: names the versions, and reports on their failure matrix. Start at {@link
 * org.divmon.internal.cli.compare.CompareCommand}.
 */
@NullMarked
package org.divmon.internal.cli.compare;

import org.jspecify.annotations.NullMarked;
