-- From format version 1 to 2. It only adds, and changes no row. Once it is released, never edit it:
-- add a version instead.

-- What the set's findings rest on. It is empty for a set that version 1 made.
ALTER TABLE evidence_set ADD COLUMN basis TEXT NOT NULL DEFAULT '';

-- For findings of the kind 'unknown', whose number of demands is in "lost".
ALTER TABLE finding ADD COLUMN cause TEXT;
ALTER TABLE finding ADD COLUMN detail TEXT;
CREATE INDEX finding_unknown ON finding (set_id) WHERE kind = 'unknown';
ALTER TABLE set_total ADD COLUMN unknown INTEGER NOT NULL DEFAULT 0;

CREATE TABLE set_fact (
  set_id INTEGER NOT NULL REFERENCES evidence_set,
  kind TEXT NOT NULL,
  value TEXT NOT NULL,
  PRIMARY KEY (set_id, kind, value)
) STRICT, WITHOUT ROWID;
CREATE TRIGGER set_fact_no_update BEFORE UPDATE ON set_fact
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER set_fact_no_delete BEFORE DELETE ON set_fact
  BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
