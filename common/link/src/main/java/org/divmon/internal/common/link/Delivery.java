package org.divmon.internal.common.link;

/**
 * A message as it arrived.
 *
 * @param message with an empty payload if there is a {@code defect}
 * @param defect why the payload cannot be read as text; empty if it can
 * @param acknowledge tells the broker of a persistent session to forget the message
 */
public record Delivery(Message message, String defect, Runnable acknowledge) {}
