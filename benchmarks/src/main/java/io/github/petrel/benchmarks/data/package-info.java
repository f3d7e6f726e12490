/** The benchmark's table, and checks on the server over JDBC. */
@NullMarked
package io.github.petrel.benchmarks.data;

import org.jspecify.annotations.NullMarked;
