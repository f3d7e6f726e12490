/** Makes, checks and times calls, inside a contestant's JVM. */
@NullMarked
package io.github.petrel.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
