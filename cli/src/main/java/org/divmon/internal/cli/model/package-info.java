/**
 * {@code divmon model}: the models of diversity, on inputs from files and flags. Start at {@code
 * ModelSubcommand}. Each subcommand gives one {@code ModelReport}.
 */
@NullMarked
package org.divmon.internal.cli.model;

import org.jspecify.annotations.NullMarked;
