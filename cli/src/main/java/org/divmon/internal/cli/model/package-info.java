/** {@code divmon model}: the models of diversity, on inputs from files and flags. */
@NullMarked
package org.divmon.internal.cli.model;

import org.jspecify.annotations.NullMarked;
