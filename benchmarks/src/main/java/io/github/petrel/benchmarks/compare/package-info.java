/** Schedules the contestants' turns, from the parent JVM. */
@NullMarked
package io.github.petrel.benchmarks.compare;

import org.jspecify.annotations.NullMarked;
