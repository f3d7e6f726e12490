/** Start-up with many mappers. */
@NullMarked
package io.github.petrel.benchmarks.startup;

import org.jspecify.annotations.NullMarked;
