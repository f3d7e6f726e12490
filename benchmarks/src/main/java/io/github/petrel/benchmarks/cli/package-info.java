/** Options and progress lines that the commands share. */
@NullMarked
package io.github.petrel.benchmarks.cli;

import org.jspecify.annotations.NullMarked;
