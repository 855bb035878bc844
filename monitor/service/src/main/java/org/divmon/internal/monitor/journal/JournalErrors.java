package org.divmon.internal.monitor.journal;

import java.nio.file.Path;
import java.sql.SQLException;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.error.OperationException;
import org.sqlite.SQLiteErrorCode;

/** What a user is told when a journal cannot be used. */
final class JournalErrors {
  private static final String KEPT = "; all that was committed before is kept";

  private JournalErrors() {}

  static RuntimeException explain(Path file, SQLException problem) {
    return switch (primaryCode(problem)) {
      case SQLITE_NOTADB -> foreign(file);
      case SQLITE_CORRUPT -> damaged(file, "SQLite finds the file malformed");
      case SQLITE_ERROR, SQLITE_CONSTRAINT -> damaged(file, String.valueOf(problem.getMessage()));
      case SQLITE_READONLY, SQLITE_PERM -> readOnly(file);
      case SQLITE_BUSY, SQLITE_LOCKED, SQLITE_PROTOCOL -> inUse(file, "another program");
      case SQLITE_FULL ->
          new OperationException(
              file + ": the disk is full" + KEPT + ". Free some space and run the command again",
              problem);
      case SQLITE_IOERR ->
          new OperationException(
              file
                  + ": the journal could not be read or written; the disk may be full or failing"
                  + KEPT,
              problem);
      case SQLITE_CANTOPEN ->
          new OperationException(
              file
                  + ": cannot open the journal; check the permissions of the file and its folder, and that the disk is not full",
              problem);
      default ->
          new OperationException(
              file + ": cannot use the journal: " + reason(problem) + KEPT, problem);
    };
  }

  static boolean mayBeFullDisk(OperationException problem) {
    return problem.getCause() instanceof SQLException cause
        && switch (primaryCode(cause)) {
          case SQLITE_FULL, SQLITE_IOERR, SQLITE_CANTOPEN -> true;
          default -> false;
        };
  }

  static InputException foreign(Path file) {
    return new InputException(
        file,
        "this is not a divmon journal, or its header is damaged; it was left as it is. Name another file");
  }

  static InputException damaged(Path file, String how) {
    return new InputException(
        file,
        "the journal is damaged ("
            + how
            + "); it was left as it is. Restore a copy, or see \"A damaged journal\" in docs/journal.md");
  }

  static InputException miscounted(Path file, SetKey set) {
    return damaged(file, "the totals of set " + set.id() + " differ from its findings");
  }

  static OperationException readOnly(Path file) {
    return new OperationException(
        file
            + ": the journal or its folder is read-only, so nothing was added; make both writable, or name another journal");
  }

  static OperationException inUse(Path file, String byWhom) {
    return new OperationException(
        file
            + ": the journal is in use: "
            + byWhom
            + " is writing to it. Wait until that has finished, or write to another journal and join them with `divmon merge`");
  }

  private static SQLiteErrorCode primaryCode(SQLException problem) {
    return SQLiteErrorCode.getErrorCode(problem.getErrorCode() & 0xff);
  }

  /** The driver hides a native library that would not load behind "Error opening connection". */
  private static String reason(SQLException problem) {
    Throwable cause = problem.getCause();
    return cause == null
        ? String.valueOf(problem.getMessage())
        : "SQLite did not load. It needs free space in "
            + System.getProperty("java.io.tmpdir")
            + ", which must allow execution";
  }
}
