/** Turns samples into tables, target ratios, JSON and a chart. */
@NullMarked
package io.github.petrel.benchmarks.report;

import org.jspecify.annotations.NullMarked;
