package org.divmon.internal.monitor.publish;

/**
 * What an alarm is about. A cause has at most one active alarm.
 *
 * @param subject tells causes of one kind apart, such as a node's or a signal's name
 */
public record AlarmCause(AlarmKind kind, String subject) {}
