/** Transfers money under faults and audits the books. */
@NullMarked
package io.github.petrel.benchmarks.bank;

import org.jspecify.annotations.NullMarked;
