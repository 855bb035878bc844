package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.divmon.internal.channelb.logic.LogicSize;
import org.divmon.internal.channelb.logic.LogicSize.Count;
import org.divmon.internal.cli.model.LogicReport.Part;
import org.divmon.internal.cli.model.LogicReport.Train;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.table.Table;
import org.divmon.model.logic.LogicDifficulty;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code divmon model logic}. */
@Command(
    name = "logic",
    description = "Estimate the range of difficulty, and bounds, from the size of the trip logic.",
    sortOptions = false)
final class LogicCommand extends ModelSubcommand {
  private static final int MOST_ROWS = 100_000;

  enum Measure {
    IO,
    COILS
  }

  @Parameters(
      paramLabel = "FILE",
      description =
          "A rig file (.toml), or a table with columns subsystem, io or coils, and optionally train.")
  Path file;

  @Option(
      names = "--pfd1",
      paramLabel = "P",
      description = "Mean pfd of a version, which the bounds need.")
  @Nullable Double pfd1;

  @Option(
      names = "--measure",
      paramLabel = "io|coils",
      description =
          "Count inputs and outputs, or coils. Default: io, unless the table has only coils.")
  @Nullable Measure measure;

  @Option(
      names = "--fault-density",
      paramLabel = "F",
      description =
          "Faults per unit of size. Default: 3e-4 for io and 5e-4 for coils, both only indicative.")
  @Nullable Double faultDensity;

  private boolean io;

  @Override
  ModelReport report() {
    boolean rig = file.toString().toLowerCase(Locale.ROOT).endsWith(".toml");
    io = measure != Measure.COILS;
    List<Train> trains = rig ? List.of(counted()) : listed();
    return LogicReport.of(io ? "io" : "coils", density(), rig, trains, pfd1);
  }

  private double density() {
    return faultDensity != null
        ? faultDensity
        : io ? LogicDifficulty.FAULTS_PER_IO : LogicDifficulty.FAULTS_PER_COIL;
  }

  /** Trip functions share logic, so the whole is less than their sum. */
  private Train counted() {
    LogicSize size = LogicSize.of(RigFiles.read(file).requireTrips().rig());
    ToIntFunction<Count> count = io ? Count::inputsAndOutputs : Count::coils;
    List<Part> parts = new ArrayList<>();
    size.functions().forEach((name, needed) -> parts.add(new Part(name, count.applyAsInt(needed))));
    return Train.of("channel B", parts, count.applyAsInt(size.whole()), density());
  }

  private List<Train> listed() {
    Map<String, List<Part>> trains = new LinkedHashMap<>();
    try (Table table = Table.open(file, "train", "subsystem", "io", "coils")) {
      io = measure == null ? table.find("io") >= 0 || table.find("coils") < 0 : io;
      int size = table.require(io ? "io" : "coils");
      int subsystem = table.require("subsystem");
      int train = table.find("train");
      String trainName = "";
      for (int rows = 1; table.next(); rows++) {
        double value = table.number(size);
        if (value < 1 || value > 1e9 || value != Math.rint(value)) {
          throw table.cellError(size, "a whole number from 1 to 1e9");
        } else if (rows > MOST_ROWS) {
          throw table.error("the limit is " + MOST_ROWS + " subsystems");
        }
        // A spreadsheet's merged cell names a train only on its first row.
        trainName = train < 0 || table.isEmpty(train) ? trainName : table.text(train);
        trains
            .computeIfAbsent(trainName, first -> new ArrayList<>())
            .add(new Part(table.text(subsystem), (long) value));
      }
      warn(table.warnings());
    }
    if (trains.isEmpty()) {
      throw new InputException(file, "lists no subsystems");
    }
    return trains.entrySet().stream()
        .map(
            each ->
                Train.of(
                    each.getKey(),
                    each.getValue(),
                    each.getValue().stream().mapToLong(Part::size).sum(),
                    density()))
        .toList();
  }
}
