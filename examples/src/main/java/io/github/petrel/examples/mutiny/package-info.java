/** The same entities in a Mutiny pipeline. */
@NullMarked
package io.github.petrel.examples.mutiny;

import org.jspecify.annotations.NullMarked;
