-- Format version 1. Journals in the field have exactly this: never edit it, add a version instead.
-- Times named *_at are milliseconds since 1970 on the writer's wall clock, and decide nothing.

-- What happened. Rows of these tables can be neither changed nor deleted.

CREATE TABLE evidence_set (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  rig TEXT NOT NULL,
  settings TEXT NOT NULL,
  fingerprint TEXT NOT NULL,
  faults TEXT NOT NULL,
  source TEXT NOT NULL,
  profile TEXT NOT NULL
) STRICT;

CREATE TABLE origin (
  id INTEGER PRIMARY KEY,
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  UNIQUE (set_id, kind, name)
) STRICT;

CREATE TABLE finding (
  id INTEGER PRIMARY KEY,
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  kind TEXT NOT NULL,
  key TEXT NOT NULL,
  revision INTEGER NOT NULL,
  origin_id INTEGER NOT NULL REFERENCES origin,
  recorded_at INTEGER NOT NULL,
  nanos INTEGER NOT NULL,
  class TEXT,
  a TEXT,
  b TEXT,
  outcome TEXT,
  output_failed INTEGER,
  doubts TEXT,
  a_response_nanos INTEGER,
  b_response_nanos INTEGER,
  side TEXT,
  demand_key TEXT,
  lost INTEGER,
  timeline TEXT,
  UNIQUE (set_id, kind, key, revision)
) STRICT;

CREATE INDEX finding_in_order ON finding (set_id);
CREATE INDEX finding_not_ok ON finding (set_id) WHERE outcome <> 'ok';
CREATE INDEX finding_disagreement ON finding (set_id) WHERE kind = 'disagreement';

CREATE VIEW current_finding AS
  SELECT * FROM finding WHERE NOT EXISTS (
    SELECT 1 FROM finding AS later
    WHERE later.set_id = finding.set_id AND later.kind = finding.kind AND later.key = finding.key
      AND later.revision > finding.revision);

CREATE TABLE failure_point (
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  ok INTEGER NOT NULL,
  a_only INTEGER NOT NULL,
  b_only INTEGER NOT NULL,
  both INTEGER NOT NULL,
  PRIMARY KEY (set_id, both)
) STRICT, WITHOUT ROWID;

CREATE TABLE history_point (
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  demands INTEGER NOT NULL,
  ok INTEGER NOT NULL,
  a_only INTEGER NOT NULL,
  b_only INTEGER NOT NULL,
  both INTEGER NOT NULL,
  recorded_at INTEGER NOT NULL,
  PRIMARY KEY (set_id, demands)
) STRICT, WITHOUT ROWID;

CREATE TABLE recording (
  id INTEGER PRIMARY KEY,
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  hash TEXT NOT NULL,
  row_count INTEGER NOT NULL,
  name TEXT NOT NULL,
  UNIQUE (set_id, hash)
) STRICT;

CREATE TABLE boot (
  id INTEGER PRIMARY KEY,
  rig TEXT NOT NULL,
  node TEXT NOT NULL,
  name TEXT NOT NULL,
  UNIQUE (rig, node, name)
) STRICT;

CREATE TABLE event (
  boot_id INTEGER NOT NULL REFERENCES boot,
  sequence INTEGER NOT NULL,
  recorded_at INTEGER NOT NULL,
  nanos INTEGER NOT NULL,
  state INTEGER NOT NULL,
  payload TEXT,
  PRIMARY KEY (boot_id, sequence)
) STRICT, WITHOUT ROWID;

CREATE TABLE alarm (
  id INTEGER PRIMARY KEY,
  rig TEXT NOT NULL,
  key TEXT NOT NULL,
  payload TEXT NOT NULL,
  raised_at INTEGER NOT NULL,
  UNIQUE (rig, key)
) STRICT;

CREATE INDEX alarm_in_order ON alarm (rig);

-- Running totals and bookmarks, changed in the same transaction as the rows above.

CREATE TABLE set_total (
  set_id INTEGER PRIMARY KEY REFERENCES evidence_set,
  write_order INTEGER NOT NULL DEFAULT 0,
  written_at INTEGER NOT NULL DEFAULT 0,
  published_through INTEGER NOT NULL DEFAULT 0,
  ok INTEGER NOT NULL DEFAULT 0,
  a_only INTEGER NOT NULL DEFAULT 0,
  b_only INTEGER NOT NULL DEFAULT 0,
  both INTEGER NOT NULL DEFAULT 0,
  output_failed INTEGER NOT NULL DEFAULT 0,
  inconclusive INTEGER NOT NULL DEFAULT 0,
  unmarked INTEGER NOT NULL DEFAULT 0,
  spurious_a INTEGER NOT NULL DEFAULT 0,
  spurious_b INTEGER NOT NULL DEFAULT 0,
  disagreements INTEGER NOT NULL DEFAULT 0,
  lost_events INTEGER NOT NULL DEFAULT 0,
  relay_faults INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE class_total (
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  class TEXT NOT NULL,
  ok INTEGER NOT NULL,
  a_only INTEGER NOT NULL,
  b_only INTEGER NOT NULL,
  both INTEGER NOT NULL,
  PRIMARY KEY (set_id, class)
) STRICT, WITHOUT ROWID;

CREATE TABLE origin_total (
  origin_id INTEGER PRIMARY KEY REFERENCES origin,
  ok INTEGER NOT NULL,
  a_only INTEGER NOT NULL,
  b_only INTEGER NOT NULL,
  both INTEGER NOT NULL
) STRICT;

CREATE TABLE campaign (
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  seed INTEGER NOT NULL,
  done INTEGER NOT NULL,
  PRIMARY KEY (set_id, seed)
) STRICT, WITHOUT ROWID;

CREATE TABLE lost_total (
  rig TEXT NOT NULL,
  node TEXT NOT NULL,
  lost INTEGER NOT NULL,
  PRIMARY KEY (rig, node)
) STRICT, WITHOUT ROWID;

CREATE TABLE alarm_bookmark (
  rig TEXT PRIMARY KEY,
  published_through INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE note (
  rig TEXT NOT NULL,
  name TEXT NOT NULL,
  value TEXT NOT NULL,
  PRIMARY KEY (rig, name)
) STRICT, WITHOUT ROWID;

CREATE TRIGGER evidence_set_no_update BEFORE UPDATE ON evidence_set
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER evidence_set_no_delete BEFORE DELETE ON evidence_set
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER origin_no_update BEFORE UPDATE ON origin
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER origin_no_delete BEFORE DELETE ON origin
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER finding_no_update BEFORE UPDATE ON finding
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER finding_no_delete BEFORE DELETE ON finding
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER failure_point_no_update BEFORE UPDATE ON failure_point
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER failure_point_no_delete BEFORE DELETE ON failure_point
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER history_point_no_update BEFORE UPDATE ON history_point
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER history_point_no_delete BEFORE DELETE ON history_point
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER recording_no_update BEFORE UPDATE ON recording
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER recording_no_delete BEFORE DELETE ON recording
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER boot_no_update BEFORE UPDATE ON boot
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER boot_no_delete BEFORE DELETE ON boot
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER event_no_update BEFORE UPDATE ON event
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER event_no_delete BEFORE DELETE ON event
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER alarm_no_update BEFORE UPDATE ON alarm
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER alarm_no_delete BEFORE DELETE ON alarm
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
