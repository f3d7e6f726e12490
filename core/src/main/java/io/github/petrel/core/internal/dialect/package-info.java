/** Turns JDBC text and bound values into the commands that PostgreSQL or MySQL runs exactly. */
@NullMarked
package io.github.petrel.core.internal.dialect;

import org.jspecify.annotations.NullMarked;
