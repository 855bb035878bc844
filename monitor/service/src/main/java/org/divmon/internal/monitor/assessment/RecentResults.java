package org.divmon.internal.monitor.assessment;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps the latest results of a costly calculation. Any thread may use it. */
final class RecentResults<K, V> {
  private final Map<K, V> results = new LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;

  RecentResults(int capacity) {
    this.capacity = capacity;
  }

  V get(K key, Supplier<V> calculation) {
    synchronized (results) {
      V known = results.get(key);
      if (known != null) {
        return known;
      }
    }
    V result = calculation.get();
    synchronized (results) {
      results.put(key, result);
      if (results.size() > capacity) {
        results.remove(results.keySet().iterator().next());
      }
    }
    return result;
  }
}
