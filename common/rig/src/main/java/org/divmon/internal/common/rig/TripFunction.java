package org.divmon.internal.common.rig;

import org.jspecify.annotations.Nullable;

/** The settings of one {@code [trip.*]} table. A permissive is never a rate. */
public record TripFunction(
    String name, Condition condition, @Nullable Condition permissive, long delayNanos) {}
