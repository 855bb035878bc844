/** The {@code plan} command. */
@NullMarked
package org.divmon.internal.cli.plan;

import org.jspecify.annotations.NullMarked;
