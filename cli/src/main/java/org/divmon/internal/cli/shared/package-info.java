/** The options and steps that several commands share. */
@NullMarked
package org.divmon.internal.cli.shared;

import org.jspecify.annotations.NullMarked;
