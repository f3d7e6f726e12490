/** Starts JVMs and talks to them. */
@NullMarked
package io.github.petrel.benchmarks.fork;

import org.jspecify.annotations.NullMarked;
