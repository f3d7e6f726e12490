/** Values between Java types and cells, and the JDBC views that type handlers see. */
@NullMarked
package io.github.petrel.core.internal.value;

import org.jspecify.annotations.NullMarked;
