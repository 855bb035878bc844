package org.divmon.internal.monitor.witness;

import java.util.Objects;
import org.divmon.internal.monitor.reconcile.Words;
import org.jspecify.annotations.Nullable;

/** A time for which one function was due on one channel's readings. It grows while it lasts. */
final class DueTrip {
  /** How far it has come towards being judged. Journals store these names. */
  enum Stage {
    /** It is known on its channel's clock alone. */
    READ,
    /** It has a time on the voter's clock. */
    PLACED,
    /** The judge has seen its rise. */
    RISEN,
    /** Its deadline has passed, and it is still due. */
    WATCHED,
    DONE
  }

  final ChannelRecord channel;
  final long fromNanos;
  final int demandClass;

  /**
   * Whether it has been there since the first reading, so that it may be no demand at all, or is
   * older than the journal, so that another journal may have it.
   */
  final boolean fromTheStart;

  long untilNanos;
  Stage stage = Stage.READ;

  /** The time of its rise for the judge, on the voter's clock. */
  long riseNanos;

  /** The earliest time at which it may really have risen, on the voter's clock. */
  long earliestNanos;

  /** Whether its rise was put before a trip that may have answered it, and lasts only a scan. */
  boolean brief;

  /** Whether the other channel has permitted it in time. */
  boolean agreed;

  /** The id of the unknown demand that stands for it until it is judged. */
  @Nullable String unknownId;

  DueTrip(ChannelRecord channel, long fromNanos, int demandClass, boolean fromTheStart) {
    this.channel = channel;
    this.fromNanos = fromNanos;
    this.demandClass = demandClass;
    this.fromTheStart = fromTheStart;
    untilNanos = fromNanos;
  }

  /** Whether the judge has yet to see its rise. */
  boolean waiting() {
    return stage == Stage.READ || stage == Stage.PLACED;
  }

  String save() {
    return Words.line(
        "due",
        fromNanos,
        demandClass,
        fromTheStart,
        untilNanos,
        stage,
        riseNanos,
        earliestNanos,
        brief,
        agreed,
        Objects.requireNonNullElse(unknownId, ""));
  }

  static DueTrip restore(ChannelRecord channel, Words in) {
    DueTrip due = new DueTrip(channel, in.number(), (int) in.number(), in.truth());
    due.untilNanos = in.number();
    due.stage = Stage.valueOf(in.text());
    due.riseNanos = in.number();
    due.earliestNanos = in.number();
    due.brief = in.truth();
    due.agreed = in.truth();
    String unknownId = in.text();
    due.unknownId = unknownId.isEmpty() ? null : unknownId;
    return due;
  }
}
