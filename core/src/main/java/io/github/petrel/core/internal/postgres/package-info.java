/** PostgreSQL's SQL, values, lists, keys and batches. */
@NullMarked
package io.github.petrel.core.internal.postgres;

import org.jspecify.annotations.NullMarked;
