/**
 * What tells one configuration from another, in the forms that journals store. Start at {@code
 * TripSettings}.
 */
@NullMarked
package org.divmon.internal.common.identity;

import org.jspecify.annotations.NullMarked;
