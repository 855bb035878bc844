package org.divmon.internal.board.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.board.wiring.Analogue;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;

/** Reads all of a channel's signals as counts. A signal that is not wired is a bad reading. */
public final class Sensors {
  private record Voltage(int signal, Analogue analogue, Adc adc) {}

  private record Contact(int signal, InputLine line) {}

  /** Each round has at most one input of any converter, so that they convert side by side. */
  private final Voltage[][] rounds;

  private final Contact[] contacts;
  private final double[] volts;

  public Sensors(Rig rig, Board board) {
    volts = new double[rig.signals().size()];
    Arrays.fill(volts, Double.NaN);
    contacts =
        board.wiring().contacts().entrySet().stream()
            .map(
                wired ->
                    new Contact(
                        wired.getKey(),
                        board.input(rig.signals().get(wired.getKey()).name(), wired.getValue())))
            .toArray(Contact[]::new);
    rounds = rounds(board);
  }

  /** Fills in one count for each of the rig's signals. */
  public void read(int[] counts) {
    Arrays.fill(counts, Channel.BAD);
    for (Voltage[] round : rounds) {
      for (Voltage input : round) {
        input.adc.start(input.analogue.port());
      }
      for (Voltage input : round) {
        volts[input.signal] = input.adc.finish(input.analogue.port());
        counts[input.signal] = input.analogue.toCount(volts[input.signal]);
      }
    }
    for (Contact contact : contacts) {
      counts[contact.signal] = count(contact.line);
    }
  }

  /** The voltage behind a signal's last reading, or NaN. */
  public double volts(int signal) {
    return volts[signal];
  }

  private static int count(InputLine contact) {
    try {
      return contact.energised() ? 1 : 0;
    } catch (RuntimeException unreadable) {
      return Channel.BAD;
    }
  }

  private static Voltage[][] rounds(Board board) {
    Map<Converter, Adc> adcs = new HashMap<>();
    Map<Converter, Integer> inputs = new HashMap<>();
    List<List<Voltage>> rounds = new ArrayList<>();
    board
        .wiring()
        .analogues()
        .forEach(
            (signal, analogue) -> {
              Converter converter = analogue.port().converter();
              int round = inputs.merge(converter, 1, Integer::sum) - 1;
              if (round == rounds.size()) {
                rounds.add(new ArrayList<>());
              }
              Adc adc = adcs.computeIfAbsent(converter, board::adc);
              rounds.get(round).add(new Voltage(signal, analogue, adc));
            });
    return rounds.stream().map(round -> round.toArray(Voltage[]::new)).toArray(Voltage[][]::new);
  }
}
