package io.github.petrel.benchmarks.measure;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;

/** What this JVM has used so far. */
record Usage(long nanos, long cpuNanos, Map<Long, Long> allocatedByThread, long compileMillis) {
  static Usage now() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Map<Long, Long> allocated = new HashMap<>();
    for (long id : threads.getAllThreadIds()) {
      allocated.put(id, threads.getThreadAllocatedBytes(id));
    }
    return new Usage(
        System.nanoTime(),
        ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime(),
        allocated,
        ManagementFactory.getCompilationMXBean().getTotalCompilationTime());
  }

  // By thread, as one that has ended no longer has a count.
  long allocatedSince(Usage earlier) {
    return allocatedByThread.entrySet().stream()
        .mapToLong(
            now ->
                Math.max(
                    0, now.getValue() - earlier.allocatedByThread.getOrDefault(now.getKey(), 0L)))
        .sum();
  }
}
