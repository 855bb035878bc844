package org.divmon.internal.monitor.journal;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/**
 * One connection to a journal. Any thread may use it. A failure rolls back to the last commit, and
 * becomes a message for the user.
 */
final class Database implements AutoCloseable {
  /** Makes a value of a result's current row. */
  @FunctionalInterface
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private static final int BUSY_MILLIS = 5000;

  private final Path file;
  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private boolean inTransaction;
  private long rollbacks;
  private @Nullable Thread writer;

  /**
   * A failure on another thread that rolled back the writer's transaction. It is thrown at the
   * writer's next write or commit.
   */
  private @Nullable RuntimeException unreportedFailure;

  /**
   * Connects.
   *
   * @param file what messages call the journal
   * @param address an SQLite URI, or empty for a temporary database
   */
  Database(Path file, String address) {
    this.file = file;
    SQLiteConfig config = new SQLiteConfig();
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    try {
      connection = config.createConnection("jdbc:sqlite:" + address);
      // The driver must not commit after each statement, nor begin transactions: this class does.
      connection.setAutoCommit(false);
    } catch (SQLException problem) {
      throw JournalErrors.explain(file, problem);
    }
    script("COMMIT");
  }

  /** The URI of a file, in which any character of its name is safe. */
  static String address(Path file, String parameters) {
    return file.toAbsolutePath().toUri().toASCIIString() + "?" + parameters;
  }

  Path file() {
    return file;
  }

  /** Changes whenever uncommitted work is discarded, so that caches know to forget it too. */
  synchronized long rollbacks() {
    return rollbacks;
  }

  /** Runs statements as they are, in a transaction only if one is open. */
  synchronized void script(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    } catch (SQLException problem) {
      throw failed(problem);
    }
  }

  /** Begins a writing transaction, unless one is open. */
  synchronized void begin() {
    throwUnreportedFailure();
    if (!inTransaction) {
      run("BEGIN IMMEDIATE");
      writer = Thread.currentThread();
      inTransaction = true;
    }
  }

  /** Runs a statement within the writing transaction, and returns how many rows it changed. */
  synchronized int write(String sql, @Nullable Object... values) {
    begin();
    return run(sql, values);
  }

  /** Inserts a row, and returns its id. */
  synchronized long insert(String sql, @Nullable Object... values) {
    write(sql, values);
    return number("SELECT last_insert_rowid()");
  }

  synchronized <T> Optional<T> first(String sql, Row<T> reader, @Nullable Object... values) {
    try (ResultSet rows = bind(prepared(sql), values).executeQuery()) {
      return rows.next() ? Optional.of(read(reader, rows)) : Optional.empty();
    } catch (SQLException problem) {
      throw failed(problem);
    }
  }

  /** The first column of the first row; 0 if that is null or absent. */
  long number(String sql, @Nullable Object... values) {
    return first(sql, row -> row.getLong(1), values).orElse(0L);
  }

  <T> List<T> list(String sql, Row<T> reader, @Nullable Object... values) {
    List<T> all = new ArrayList<>();
    each(sql, reader, all::add, values);
    return all;
  }

  /** Streams a result to an action, which may itself use this database. */
  synchronized <T> void each(
      String sql, Row<T> reader, Consumer<T> action, @Nullable Object... values) {
    try {
      // The statement leaves the cache while it runs, in case the action asks the same query.
      PreparedStatement statement = prepared(sql);
      statements.remove(sql);
      boolean reusable = false;
      try (ResultSet rows = bind(statement, values).executeQuery()) {
        while (rows.next()) {
          action.accept(read(reader, rows));
        }
        reusable = true;
      } finally {
        if (!reusable || statements.putIfAbsent(sql, statement) != null) {
          statement.close();
        }
      }
    } catch (SQLException problem) {
      throw failed(problem);
    }
  }

  /** Reads one committed state, however long that takes and whatever a writer does meanwhile. */
  synchronized <T> T snapshot(Supplier<T> reading) {
    if (inTransaction) {
      return reading.get();
    }
    script("BEGIN");
    inTransaction = true;
    try {
      return reading.get();
    } finally {
      end();
    }
  }

  synchronized void commit() {
    throwUnreportedFailure();
    end();
  }

  synchronized void rollBack() {
    rollbacks++;
    inTransaction = false;
    writer = null;
    try (Statement statement = connection.createStatement()) {
      // The driver cannot reuse a statement that has failed.
      for (PreparedStatement prepared : statements.values()) {
        prepared.close();
      }
      statement.executeUpdate("ROLLBACK");
    } catch (SQLException alreadyDone) {
      // After a full disk or an I/O error, SQLite has rolled back by itself.
    }
    statements.clear();
  }

  /** Discards what is not committed. */
  @Override
  public synchronized void close() {
    try {
      connection.close();
    } catch (SQLException problem) {
      throw JournalErrors.explain(file, problem);
    }
  }

  private int run(String sql, @Nullable Object... values) {
    try {
      return bind(prepared(sql), values).executeUpdate();
    } catch (SQLException problem) {
      throw failed(problem);
    }
  }

  private <T> T read(Row<T> reader, ResultSet row) throws SQLException {
    try {
      return reader.read(row);
    } catch (IllegalArgumentException unreadable) {
      throw failed(JournalErrors.damaged(file, "a row holds a value that cannot occur"));
    }
  }

  private PreparedStatement prepared(String sql) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    return statement;
  }

  private static PreparedStatement bind(PreparedStatement statement, @Nullable Object... values)
      throws SQLException {
    for (int index = 0; index < values.length; index++) {
      statement.setObject(index + 1, values[index]);
    }
    return statement;
  }

  private RuntimeException failed(SQLException problem) {
    return failed(JournalErrors.explain(file, problem));
  }

  private RuntimeException failed(RuntimeException message) {
    if (writer != null && !writer.equals(Thread.currentThread())) {
      unreportedFailure = message;
    }
    rollBack();
    return message;
  }

  private void throwUnreportedFailure() {
    RuntimeException message = unreportedFailure;
    unreportedFailure = null;
    if (message != null) {
      throw message;
    }
  }

  private void end() {
    if (inTransaction) {
      run("COMMIT");
      inTransaction = false;
      writer = null;
    }
  }
}
