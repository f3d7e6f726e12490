/** Queries and updates that are written as one chain of calls. */
@NullMarked
package io.github.petrel.chain;

import org.jspecify.annotations.NullMarked;
