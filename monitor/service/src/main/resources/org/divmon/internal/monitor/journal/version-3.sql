-- From format version 2 to 3. It only adds, and changes no row. Once it is released, never edit it:
-- add a version instead.

-- A finding of the kind 'dispute' has in "side" the channel on whose readings the trip was due, and
-- in "outcome" what it counts as if it was a demand. Its "lost" is 0 once a judged failure has
-- overtaken it, and it then counts as nothing.
CREATE INDEX finding_dispute ON finding (set_id) WHERE kind = 'dispute';

-- A set's disputes, reviewed or not. The class is empty for those that have none.
CREATE TABLE dispute_total (
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  class TEXT NOT NULL,
  ok INTEGER NOT NULL,
  a_only INTEGER NOT NULL,
  b_only INTEGER NOT NULL,
  both INTEGER NOT NULL,
  PRIMARY KEY (set_id, class)
) STRICT, WITHOUT ROWID;

-- How long a boot of the voter ran, and for how much of that both channels' readings arrived.
CREATE TABLE watch_total (
  origin_id INTEGER PRIMARY KEY REFERENCES origin,
  watched_nanos INTEGER NOT NULL,
  ran_nanos INTEGER NOT NULL
) STRICT;

-- What people have said of disputes, unknown demands and demands that nothing saw. No running total
-- includes a review, so that one can be added while a monitor writes.
CREATE TABLE review (
  id INTEGER PRIMARY KEY,
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  name TEXT NOT NULL UNIQUE,
  kind TEXT NOT NULL,
  key TEXT NOT NULL,
  decision TEXT NOT NULL,
  -- The decision is about so many demands, out of those that the id stood for at the time.
  demands INTEGER NOT NULL,
  out_of INTEGER NOT NULL,
  class TEXT,
  -- What the dispute would have counted as when it was reviewed.
  seen TEXT,
  -- The names of the earlier reviews that this one corrects, separated by spaces.
  replaces TEXT NOT NULL,
  reviewer TEXT NOT NULL,
  reason TEXT NOT NULL,
  reviewed_at INTEGER NOT NULL,
  -- The set's judged demands at that time.
  ok INTEGER NOT NULL,
  a_only INTEGER NOT NULL,
  b_only INTEGER NOT NULL,
  both INTEGER NOT NULL
) STRICT;
CREATE INDEX review_in_order ON review (set_id);
CREATE TRIGGER review_no_update BEFORE UPDATE ON review
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER review_no_delete BEFORE DELETE ON review
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;

-- Both channels' readings around a finding. They change no count, so a fuller capture replaces a
-- shorter one, and those that are only a sample make room for newer ones.
CREATE TABLE capture (
  -- The first row that has the finding's key. A dispute has a capture apart from its demand's.
  finding_id INTEGER PRIMARY KEY REFERENCES finding,
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  kind TEXT NOT NULL,
  -- The capture's time 0, on the finding's clock.
  zero_nanos INTEGER NOT NULL,
  -- 1 if the readings begin before time 0.
  has_start INTEGER NOT NULL,
  scans INTEGER NOT NULL,
  data BLOB NOT NULL
) STRICT;
CREATE INDEX capture_of_kind ON capture (set_id, kind);
