/** The same calls, written for each library. */
@NullMarked
package io.github.petrel.benchmarks.contestant;

import org.jspecify.annotations.NullMarked;
