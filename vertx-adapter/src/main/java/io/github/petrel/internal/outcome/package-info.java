/** What services, chains and models make of a mapper's results, for either async type. */
@NullMarked
package io.github.petrel.internal.outcome;

import org.jspecify.annotations.NullMarked;
