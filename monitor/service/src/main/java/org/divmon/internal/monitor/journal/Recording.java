package org.divmon.internal.monitor.journal;

/**
 * A recording that has been replayed into a set.
 *
 * @param hash of its content, whatever its name or encoding
 */
public record Recording(String hash, long rows, String name) {}
