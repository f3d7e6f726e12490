/** Measures Petrel beside its peers, and runs it under stress. */
@NullMarked
package io.github.petrel.benchmarks;

import org.jspecify.annotations.NullMarked;
