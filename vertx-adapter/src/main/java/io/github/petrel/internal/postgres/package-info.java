/** PostgreSQL's URL options, session, statements, errors and cancelling. */
@NullMarked
package io.github.petrel.internal.postgres;

import org.jspecify.annotations.NullMarked;
