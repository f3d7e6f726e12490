/** Reads mappers and XML into MyBatis statements, once. */
@NullMarked
package io.github.petrel.core.internal.statement;

import org.jspecify.annotations.NullMarked;
