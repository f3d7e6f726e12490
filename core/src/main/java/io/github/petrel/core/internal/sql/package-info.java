/** SQL as text: its tokens and clauses, and caches by text. */
@NullMarked
package io.github.petrel.core.internal.sql;

import org.jspecify.annotations.NullMarked;
