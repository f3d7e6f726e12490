/** Decides where a call runs, and keeps transactions and savepoints. */
@NullMarked
package io.github.petrel.internal.transaction;

import org.jspecify.annotations.NullMarked;
