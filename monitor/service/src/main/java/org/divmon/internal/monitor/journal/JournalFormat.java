package org.divmon.internal.monitor.journal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.divmon.internal.common.error.InputException;

/** Creates and recognises the journal's format. */
final class JournalFormat {
  static final int VERSION = 1;

  /** "DVMN", in the SQLite header. */
  private static final int APPLICATION_ID = 0x44564d4e;

  /** Up to this size, checking every page takes too little time to notice. */
  private static final long CHECKED_BYTES = 8 << 20;

  private JournalFormat() {}

  /** Whether the database is still blank. Refuses one that is neither blank nor a journal. */
  static boolean blank(Database database) {
    long application = database.number("PRAGMA application_id");
    long version = database.number("PRAGMA user_version");
    if (application == 0
        && version == 0
        && database.number("SELECT count(*) FROM sqlite_schema") == 0) {
      return true;
    }
    if (application != APPLICATION_ID || version < 1) {
      throw JournalErrors.foreign(database.file());
    }
    if (version > VERSION) {
      throw new InputException(
          database.file(),
          "the journal has format version %s, from a newer divmon; this one reads version %s, and left it as it is. Upgrade divmon"
              .formatted(version, VERSION));
    }
    if (database.number("PRAGMA page_count") * database.number("PRAGMA page_size")
        <= CHECKED_BYTES) {
      check(database, "quick_check");
    }
    return false;
  }

  /** Runs one of SQLite's checks of the whole file. */
  static void check(Database database, String pragma) {
    String result = database.first("PRAGMA " + pragma + "(1)", row -> row.getString(1)).orElse("");
    if (!result.equals("ok")) {
      throw JournalErrors.damaged(database.file(), "it fails SQLite's integrity check");
    }
  }

  static void create(Database database) {
    database.begin();
    database.script(schema());
    database.script("PRAGMA application_id = " + APPLICATION_ID);
    database.script("PRAGMA user_version = " + VERSION);
    database.commit();
  }

  private static String schema() {
    try (InputStream text =
        Objects.requireNonNull(JournalFormat.class.getResourceAsStream("version-1.sql"))) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
