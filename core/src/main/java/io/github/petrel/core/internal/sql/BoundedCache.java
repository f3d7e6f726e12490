package io.github.petrel.core.internal.sql;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe cache of at most twice its size, in two generations: when the young one is full the
 * old one is dropped, and what is still in use has moved on by then. Reading takes no lock, so an
 * event loop never waits; two threads may compute the same value.
 */
public final class BoundedCache<K, V> {
  /** A key that is longer SQL text than this is rarely seen twice, and would hold much memory. */
  private static final int LONGEST_KEY = 64 * 1024;

  private final int size;
  private volatile Map<K, V> young = new ConcurrentHashMap<>();
  private volatile Map<K, V> old = new ConcurrentHashMap<>();

  public BoundedCache(int size) {
    this.size = size;
  }

  public @Nullable V get(K key) {
    V value = young.get(key);
    if (value == null) {
      value = old.get(key);
      if (value != null) {
        put(key, value);
      }
    }
    return value;
  }

  public V get(K key, Function<? super K, ? extends V> compute) {
    V value = get(key);
    if (value == null) {
      value = compute.apply(key);
      put(key, value);
    }
    return value;
  }

  public void put(K key, V value) {
    if (key instanceof String text && text.length() > LONGEST_KEY) {
      return;
    }
    Map<K, V> current = young;
    if (current.size() >= size) {
      old = current;
      current = new ConcurrentHashMap<>();
      young = current;
    }
    current.put(key, value);
  }

  public void remove(K key) {
    old.remove(key);
    young.remove(key);
  }

  public void clear() {
    old = new ConcurrentHashMap<>();
    young = new ConcurrentHashMap<>();
  }
}
