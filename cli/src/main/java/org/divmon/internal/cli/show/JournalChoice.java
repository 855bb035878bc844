package org.divmon.internal.cli.show;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.FaultWords;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.CapturedFinding;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.Review;
import org.divmon.internal.monitor.journal.ReviewItem;
import org.divmon.internal.monitor.journal.RigIdentity;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.SetReviews;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.journal.StoredSet;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.plot.DemandPage;
import org.divmon.internal.monitor.plot.DemandTrace;
import org.divmon.internal.monitor.plot.FindingWords;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.campaign.Redraw;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.Players;
import org.jspecify.annotations.Nullable;

/** Finds the finding that is to be shown in a journal, which a monitor may be writing. */
final class JournalChoice {
  private record Found(StoredSet set, StoredFinding stored) {}

  private final RigFile file;
  private final Rig rig;
  private final Players players;
  private final JournalReader journal;
  private final RigIdentity identity;
  private final SetChoice sets;

  private JournalChoice(
      RigFile file, Players players, JournalReader journal, @Nullable String setId) {
    this.players = players;
    this.file = file;
    this.journal = journal;
    rig = file.rig();
    identity = RigFiles.identity(file);
    sets =
        SetChoice.of(
            journal.sets().stream()
                .filter(set -> !players.any() || setId != null || ranThePlayers(set.key()))
                .toList(),
            identity,
            setId);
  }

  /**
   * Chooses from one snapshot of the journal.
   *
   * @param setId null for the set that {@code assess} would take, or the one that has the id
   * @param id null for the worst finding, and of those the latest
   */
  static ChosenFinding of(
      RigFile file, Players players, Path path, @Nullable String setId, @Nullable String id) {
    try (JournalReader journal = JournalReader.open(path)) {
      return journal.snapshot(
          () -> {
            JournalChoice choice = new JournalChoice(file, players, journal, setId);
            return id == null ? choice.worst() : choice.named(id);
          });
    }
  }

  private ChosenFinding worst() {
    StoredSet set = sets.shown();
    if (set == null) {
      throw nothing(
          "no evidence set matches this rig file" + (players.any() ? " and these programs" : ""));
    }
    requireSettings(set);
    List<StoredFinding> candidates = search(set).candidates();
    Shortlist shortlist = shortlist(candidates);
    if (shortlist.findings().isEmpty()) {
      throw nothing("set " + set.id() + " has no demand to show");
    }
    boolean redraws = set.key().source() == EvidenceSource.CAMPAIGN && ranThePlayers(set.key());
    // The newest finding of a running monitor may still be waiting for its readings.
    Finding first = shortlist.findings().get(0);
    Finding worst =
        shortlist.findings().stream()
            .filter(it -> Shortlist.concern(it) == Shortlist.concern(first))
            .filter(
                it ->
                    redraws
                        || DemandTrace.possible(
                            journal.set(set.key()).capture(rig, it).orElse(null)))
            .findFirst()
            .orElse(first);
    StoredFinding stored =
        candidates.stream().filter(it -> it.finding().equals(worst)).findFirst().orElseThrow();
    List<DemandPage.Fact> elsewhere =
        sets.matchingWithFailures().stream()
            .map(
                other ->
                    new DemandPage.Fact(
                        "See also",
                        describe(other) + ": " + other.summary() + ". Choose it with --set."))
            .toList();
    return chosen(new Found(set, stored), elsewhere, shortlist, true);
  }

  private ChosenFinding named(String id) {
    Stream<StoredSet> others =
        sets.named()
            ? Stream.of()
            : sets.others().stream()
                .filter(set -> set.key().rig().equals(rig.name()))
                .sorted(Comparator.comparing(set -> !hasSettings(set)));
    List<Found> found =
        Stream.concat(Stream.ofNullable(sets.shown()), others)
            .flatMap(set -> search(set).find(id).map(stored -> new Found(set, stored)).stream())
            .toList();
    if (found.isEmpty()) {
      StoredSet set = sets.shown();
      if (set != null && journal.set(set.key()).reviews().find(Review.Kind.ADDED, id).isPresent()) {
        throw new InputException(
            journal.file(),
            "a review added demand \""
                + id
                + "\", so nothing recorded it, and there is nothing to show");
      }
      String where =
          sets.named() && set != null
              ? "set " + set.id() + " has no"
              : "no set of rig \"" + rig.name() + "\" has a";
      throw new InputException(
          journal.file(),
          shortlist(set == null ? List.of() : search(set).candidates())
              .after(where + " demand, dispute or disagreement \"" + id + "\""));
    }
    requireSettings(found.get(0).set());
    List<DemandPage.Fact> also =
        found.stream()
            .skip(1)
            .limit(Shortlist.LENGTH)
            .map(
                it ->
                    new DemandPage.Fact(
                        "Also in",
                        describe(it.set())
                            + ": "
                            + FindingWords.headline(it.stored().finding())
                            + ". Choose it with --set."))
            .toList();
    return chosen(found.get(0), also, new Shortlist(), false);
  }

  private SetSearch search(StoredSet set) {
    return new SetSearch(journal.set(set.key()), set.key().source());
  }

  private static Shortlist shortlist(List<StoredFinding> oldestFirst) {
    Shortlist shortlist = new Shortlist();
    oldestFirst.forEach(stored -> shortlist.add(stored.finding()));
    return shortlist;
  }

  private ChosenFinding chosen(
      Found found, List<DemandPage.Fact> further, Shortlist others, boolean byDefault) {
    StoredFinding stored = found.stored();
    SetKey key = found.set().key();
    List<DemandPage.Fact> facts = new ArrayList<>();
    facts.add(
        new DemandPage.Fact(
            "Source",
            "%s, set %s (%s)"
                .formatted(journal.file().getFileName(), key.id(), key.source().words())));
    facts.addAll(DemandPage.Fact.programs(key.basis().programs()));
    if (stored.origin().kind() == FindingOrigin.Kind.TRACE) {
      facts.add(
          new DemandPage.Fact("Recording", TraceIds.of(stored.origin().name(), stored.finding())));
    }
    facts.add(
        new DemandPage.Fact(
            "Journalled", stored.recordedAt().truncatedTo(ChronoUnit.SECONDS).toString()));
    facts.addAll(DemandPage.Fact.faults(rig, key.faults()));
    identity
        .difference(key)
        .ifPresent(
            how ->
                facts.add(
                    new DemandPage.Fact(
                        "Caution", "this set does not match the rig file (" + how + ")")));
    SetReviews reviews = journal.set(key).reviews();
    Stream.of(Review.Kind.DISPUTE, Review.Kind.UNKNOWN)
        .flatMap(kind -> reviews.find(kind, stored.finding().id()).stream())
        .forEach(item -> item.reviews().forEach(review -> facts.add(fact(item, review))));
    facts.addAll(further);
    Capture capture =
        journal
            .set(key)
            .capture(rig, stored.finding())
            .or(() -> redrawn(key, stored.finding()))
            .orElse(null);
    if (capture == null
        && !(stored.finding() instanceof Finding.Unknown)
        && key.source() == EvidenceSource.CAMPAIGN
        && !ranThePlayers(key)) {
      facts.add(
          new DemandPage.Fact(
              "Readings",
              "to draw this demand again, name the set's programs as the campaign did, with --channel-a and the like"));
    }
    return new ChosenFinding(rig, stored.finding(), capture, facts, others, byDefault);
  }

  /** A campaign keeps few captures, since the same profile and seed give any demand again. */
  private Optional<Capture> redrawn(SetKey key, Finding finding) {
    if (key.source() != EvidenceSource.CAMPAIGN
        || identity.difference(key).isPresent()
        || !ranThePlayers(key)) {
      return Optional.empty();
    }
    InjectedFaults faults =
        InjectedFaults.parse(FaultWords.labels(key.faults()), rig, players.any());
    return new Redraw(CampaignProfile.read(file), faults, players)
        .of(finding)
        .map(CapturedFinding::capture);
  }

  /**
   * A journal names no command, so only the programs that the user gives can play a demand again.
   */
  private boolean ranThePlayers(SetKey key) {
    return players.any()
        ? key.withPrograms(players.programs(), rig).id().equals(key.id())
        : !key.basis().programs().any();
  }

  private boolean hasSettings(StoredSet set) {
    return set.key().settings().sameButForLogic(TripSettings.of(rig));
  }

  /** Another rig file's setpoints and deadline would make a false picture. */
  private void requireSettings(StoredSet set) {
    if (!hasSettings(set)) {
      throw new InputException(
          journal.file(),
          "set %1$s has other trip settings than the rig file; give the rig file of that time, whose settings `divmon sets --journal FILE --set %1$s` shows"
              .formatted(set.id()));
    }
  }

  private InputException nothing(String cause) {
    return new InputException(
        journal.file(),
        cause
            + (sets.others().isEmpty()
                ? ""
                : "; `divmon sets --journal FILE` lists the others, and --set chooses one"));
  }

  private static DemandPage.Fact fact(ReviewItem item, Review review) {
    return new DemandPage.Fact(
        "Review",
        "%s, by %s: %s (%s)"
            .formatted(review.decision().words(), review.by(), review.why(), item.status(review)));
  }

  private static String describe(StoredSet set) {
    return "set " + set.id() + " (" + set.key().describe() + ")";
  }
}
