package org.divmon.internal.board.uplink;

import java.io.IOException;
import java.util.List;

/** The files of one outbox. */
public interface OutboxDisk {
  /** The names of the files, in any order. */
  List<String> list() throws IOException;

  long size(String name) throws IOException;

  byte[] read(String name) throws IOException;

  /**
   * Replaces a file's content from an offset on, and returns once that would survive a power cut.
   */
  void write(String name, long offset, byte[] bytes) throws IOException;

  /** Deletes a file, if it exists. */
  void delete(String name) throws IOException;
}
