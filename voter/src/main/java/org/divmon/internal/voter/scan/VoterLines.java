package org.divmon.internal.voter.scan;

import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.io.InputLine;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.voter.logic.VoterInputs;
import org.divmon.internal.voter.logic.VoterInputs.ChannelLines;

/** Reads the voter's inputs, in an order that is safe against their changing meanwhile. */
final class VoterLines {
  private record FromChannel(InputLine trip, InputLine pulse, InputLine valid, InputLine key) {
    FromChannel(Board board, Side side) {
      this(
          board.input(Line.trip(side)),
          board.input(Line.pulse(side)),
          // Without a valid line there is no marker either, so no demand is judged on this.
          board.wiring().has(Line.valid(side)) ? board.input(Line.valid(side)) : () -> true,
          board.input(Line.key(side)));
    }

    /**
     * Valid is read before and after the trip line, so no trip on a bad reading passes as valid.
     */
    void read(ChannelLines lines) {
      boolean validBefore = valid.energised();
      lines.clear = trip.energised();
      lines.valid = validBefore && valid.energised();
      lines.pulse = pulse.energised();
      lines.key = key.energised();
    }
  }

  private final FromChannel a;
  private final FromChannel b;
  private final InputLine marker;
  private final InputLine permit;
  private final boolean permitWired;
  private final InputLine doubt;
  private final InputLine[] classBits;
  private final InputLine reset;
  private final InputLine feedback;

  VoterLines(Board board) {
    a = new FromChannel(board, Side.A);
    b = new FromChannel(board, Side.B);
    marker = board.input(Line.MARKER);
    permit = board.input(Line.PERMIT);
    permitWired = board.wiring().has(Line.PERMIT);
    doubt = board.input(Line.DOUBT);
    classBits = Line.CLASS_BITS.stream().map(board::input).toArray(InputLine[]::new);
    reset = board.input(Line.RESET);
    feedback = board.input(Line.FEEDBACK);
  }

  /** The plant sets permit, doubt and class before any trip or marker, so they are read after. */
  void read(VoterInputs inputs) {
    a.read(inputs.a);
    b.read(inputs.b);
    inputs.marker = marker.energised();
    inputs.permit = permit.energised();
    inputs.permitWired = permitWired;
    inputs.doubt = inputs.marker && doubt.energised();
    inputs.demandClass = 0;
    for (int bit = 0; inputs.marker && bit < classBits.length; bit++) {
      inputs.demandClass |= classBits[bit].energised() ? 1 << bit : 0;
    }
    inputs.reset = reset.energised();
    inputs.relayClosed = feedback.energised();
  }
}
