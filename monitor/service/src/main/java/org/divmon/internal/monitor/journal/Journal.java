package org.divmon.internal.monitor.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.divmon.internal.common.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A journal, open for writing by one thread. All that is added is one transaction until {@link
 * #commit}. A failure discards that transaction and no more, and the journal stays usable.
 */
public final class Journal implements AutoCloseable {
  private static final Path TEMPORARY = Path.of("the temporary journal");
  private static final long ABSENT = -1;

  private final Database database;
  private final @Nullable WriterLock lock;
  private final Map<SetKey, JournalSetWriter> writers = new HashMap<>();
  private final Map<String, RigLog> logs = new HashMap<>();
  private final @Nullable ReviewTurn reviewTurn;
  private long writeOrder;
  private boolean closed;

  /** Removes a newly made journal, or empties its file again. Null once anything is committed. */
  private @Nullable Runnable undoCreation;

  private Journal(
      Database database,
      @Nullable WriterLock lock,
      @Nullable ReviewTurn reviewTurn,
      @Nullable Runnable undoCreation) {
    this.database = database;
    this.reviewTurn = reviewTurn;
    this.lock = lock;
    this.undoCreation = undoCreation;
    writeOrder = database.number("SELECT max(write_order) FROM set_total");
  }

  /** Opens a journal and brings it to the present version, or makes one. */
  public static Journal open(Path file) {
    Path realFile = writable(file);
    WriterLock lock = WriterLock.take(file, realFile);
    long bytes = Files.exists(realFile) ? realFile.toFile().length() : ABSENT;
    if (bytes == 1) {
      // SQLite would take a file of one byte for an empty database, and overwrite it.
      lock.close();
      throw JournalErrors.foreign(file);
    }
    Runnable undoCreation = bytes > 0 ? null : () -> undoCreation(realFile, bytes == ABSENT);
    Database database = null;
    try {
      database = new Database(file, Database.address(realFile, "mode=rwc"));
      JournalFormat.requireUsable(database);
      // With a write-ahead log, readers and the writer never wait for each other.
      database.script(
          "PRAGMA synchronous = FULL; PRAGMA journal_mode = WAL; PRAGMA cache_size = -16384;"
              + " PRAGMA journal_size_limit = 16777216; PRAGMA wal_autocheckpoint = 4000");
      JournalFormat.migrate(database);
      return new Journal(database, lock, new ReviewTurn(realFile), undoCreation);
    } catch (RuntimeException problem) {
      release(database, undoCreation, lock);
      throw problem;
    }
  }

  /**
   * A journal that is gone when its process ends. Beyond its cache it spills to a nameless file.
   */
  public static Journal temporary() {
    Database database = new Database(TEMPORARY, "");
    database.script("PRAGMA cache_size = -16384");
    JournalFormat.migrate(database);
    return new Journal(database, null, null, null);
  }

  /** One evidence set, which comes to exist with the first thing that is added to it. */
  public JournalSetWriter set(SetKey key) {
    return writers.computeIfAbsent(key, absent -> new JournalSetWriter(this, database, key));
  }

  /** What a live monitor keeps about one rig, beside its evidence. */
  public RigLog rig(String name) {
    return logs.computeIfAbsent(name, absent -> new RigLog(database, name));
  }

  /** All sets, committed or not, the most recently written first. */
  public List<StoredSet> sets() {
    writers.values().forEach(JournalSetWriter::flush);
    return SetRows.all(database);
  }

  /** A reader for other threads, to be closed before this journal is. */
  public JournalReader openReader() {
    return lock == null ? JournalReader.sharing(database) : JournalReader.open(database.file());
  }

  public Path file() {
    return database.file();
  }

  /** Returns once all that was added would survive a power loss. */
  public void commit() {
    writers.values().forEach(JournalSetWriter::flush);
    database.commit();
    undoCreation = null;
    if (reviewTurn != null) {
      reviewTurn.giveWay();
    }
  }

  /** Grows with each review, which another process may add at any time. */
  public long reviews() {
    return database.number("SELECT max(id) FROM review");
  }

  /** Discards all that was added since the last commit. */
  public void rollBack() {
    database.rollBack();
  }

  /** Discards what is not committed. A journal that was made but never committed is removed. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      release(database, undoCreation, lock);
    }
  }

  /** Orders sets by their last write without trusting a wall clock. */
  long nextWriteOrder() {
    return ++writeOrder;
  }

  Database database() {
    return database;
  }

  private static void release(
      @Nullable Database database, @Nullable Runnable undoCreation, @Nullable WriterLock lock) {
    try (lock) {
      if (database != null) {
        database.close();
      }
      if (undoCreation != null) {
        undoCreation.run();
      }
    }
  }

  /** The file with its links resolved, if it can be written. */
  static Path writable(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(
          file, "a journal is an ordinary file, and this is a folder or a device");
    }
    try {
      Path absolute = file.toAbsolutePath();
      Path real =
          Files.exists(file)
              ? file.toRealPath()
              : Objects.requireNonNull(absolute.getParent())
                  .toRealPath()
                  .resolve(absolute.getFileName());
      if (!JournalReader.writable(real)) {
        throw JournalErrors.readOnly(file);
      }
      return real;
    } catch (IOException unreachable) {
      throw new InputException(file, "the journal's folder does not exist, or cannot be entered");
    }
  }

  private static void undoCreation(Path file, boolean wasAbsent) {
    try {
      Files.deleteIfExists(Path.of(file + "-wal"));
      Files.deleteIfExists(Path.of(file + "-shm"));
      if (wasAbsent) {
        Files.deleteIfExists(file);
      } else {
        Files.write(file, new byte[0]);
      }
    } catch (IOException harmless) {
      // What stays behind is a journal with no evidence in it.
    }
  }
}
