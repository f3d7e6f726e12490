/** Rows become objects: by MyBatis's own result handling, or by a reader made once per shape. */
@NullMarked
package io.github.petrel.core.internal.rows;

import org.jspecify.annotations.NullMarked;
