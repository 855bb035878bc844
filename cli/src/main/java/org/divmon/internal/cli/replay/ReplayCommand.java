package org.divmon.internal.cli.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.divmon.internal.board.uplink.BrokerOptions;
import org.divmon.internal.cli.shared.AssessmentOptions;
import org.divmon.internal.cli.shared.Progress;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.cli.shared.TraceOptions;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.publish.Publisher;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.FindingStore;
import org.divmon.internal.testrig.replay.Replay;
import org.divmon.internal.testrig.trace.TraceFile;
import org.divmon.internal.testrig.trace.TraceFiles;
import org.divmon.internal.testrig.trace.TraceSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon replay}. */
@Command(
    name = "replay",
    sortOptions = false,
    description = "Play recordings through both channels and the voter, and assess the pfd.")
public final class ReplayCommand implements Callable<Integer> {
  private static final String SCOPE =
      "Replay tests the logic of the channels and the voter. It leaves out real sensors and relays.";

  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "RIG", description = "The rig file.")
  Path rigFile;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "TRACE",
      description = "A recording, or a folder of them.")
  List<Path> traces = new ArrayList<>();

  @Mixin EvidenceOptions evidence;
  @Mixin AssessmentOptions options;
  @Mixin TraceOptions traceOptions;
  @Mixin BrokerOptions brokerOptions;

  @Override
  public Integer call() {
    RigFile checked = RigFiles.read(rigFile).requireTrips();
    Rig rig = checked.rig();
    Assessor assessor = options.assessor(checked);
    InjectedFaults faults = evidence.faults(rig);
    TraceSettings settings = traceOptions.settings();
    Optional<Broker> broker =
        brokerOptions.given() ? brokerOptions.resolve(checked) : Optional.empty();
    TraceFiles found = TraceFiles.find(traces, rig);
    SetKey key = SetKey.of(rig, EvidenceSource.REPLAY, faults.text(), "");
    try (Journal journal = evidence.open();
        FindingStore store = new FindingStore(key, journal)) {
      ReplayReport report = new ReplayReport();
      found.warnings().forEach(report::warn);
      play(new Replay(faults, store, report), found, settings);
      store.commit();

      Assessment assessment = assessor.assess(store.evidence());
      List<String> notes = new ArrayList<>(List.of(SCOPE));
      Map<String, Object> about = new LinkedHashMap<>(Map.of("scope", SCOPE));
      EvidenceOptions.describe(journal, key, notes, about);
      int status = print(assessment, report, store, notes, about);
      broker.ifPresent(target -> publish(target, key, store, assessment, about));
      return status;
    }
  }

  private static void play(Replay replay, TraceFiles found, TraceSettings settings) {
    try (Progress progress = new Progress("replay", found.totalBytes())) {
      long doneBytes = 0;
      for (TraceFile trace : found.traces()) {
        long before = doneBytes;
        replay.add(trace, settings, bytes -> progress.stepTo(before + bytes));
        doneBytes += trace.sizeBytes();
        progress.stepTo(doneBytes);
      }
    }
  }

  private int print(
      Assessment assessment,
      ReplayReport report,
      FindingStore store,
      List<String> notes,
      Map<String, Object> about) {
    Map<String, Object> json = new LinkedHashMap<>(about);
    if (options.json()) {
      spec.commandLine().getErr().append(report.aside()).flush();
      json.put("recordings", report.recordings());
      json.put("demands", new DemandList(store, true));
      json.put("inconclusive_demands", new DemandList(store, false));
    } else {
      spec.commandLine().getOut().print(report.text());
    }
    return options.print(assessment, notes, json);
  }

  private static void publish(
      Broker broker,
      SetKey key,
      FindingStore store,
      Assessment assessment,
      Map<String, Object> about) {
    try (Publisher publisher = Publisher.open(broker, key)) {
      store.forEachUnpublished(
          entry -> {
            double at = ReplayReport.atNanos(entry.finding()) / 1e9;
            publisher.finding(entry.finding(), Map.of("trace", entry.origin().name(), "at", at));
          });
      publisher.estimate(assessment, about);
      publisher.finish();
    }
    store.published();
  }
}
