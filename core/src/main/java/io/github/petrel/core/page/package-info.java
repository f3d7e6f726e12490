/** Paging beyond MyBatis-Plus's own {@code Page}. */
@NullMarked
package io.github.petrel.core.page;

import org.jspecify.annotations.NullMarked;
