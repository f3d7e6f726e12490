/** Very large batches in a small heap. */
@NullMarked
package io.github.petrel.benchmarks.batch;

import org.jspecify.annotations.NullMarked;
