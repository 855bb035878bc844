package org.divmon.internal.board.testing;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.divmon.internal.board.uplink.OutboxDisk;

/** An outbox's disk that outlives simulated boots, and can be full. */
public final class MemoryDisk implements OutboxDisk {
  private final Map<String, byte[]> files = new TreeMap<>();
  private boolean full;

  /** While it is full, a write stops half way. */
  public void full(boolean now) {
    full = now;
  }

  @Override
  public List<String> list() {
    return List.copyOf(files.keySet());
  }

  @Override
  public long size(String name) throws IOException {
    return read(name).length;
  }

  @Override
  public byte[] read(String name) throws IOException {
    byte[] bytes = files.get(name);
    if (bytes == null) {
      throw new NoSuchFileException(name);
    }
    return bytes.clone();
  }

  @Override
  public void write(String name, long offset, byte[] bytes) throws IOException {
    int length = full ? Math.min(20, bytes.length / 2) : bytes.length;
    byte[] content = Arrays.copyOf(files.getOrDefault(name, new byte[0]), (int) offset + length);
    System.arraycopy(bytes, 0, content, (int) offset, length);
    files.put(name, content);
    if (full) {
      throw new IOException("No space left on device");
    }
  }

  @Override
  public void delete(String name) {
    files.remove(name);
  }
}
