/** Streams millions of rows through a small heap. */
@NullMarked
package io.github.petrel.benchmarks.stream;

import org.jspecify.annotations.NullMarked;
