/** MyBatis-Plus on the Vert.x SQL clients. Start at {@link io.github.petrel.Petrel}. */
@NullMarked
package io.github.petrel;

import org.jspecify.annotations.NullMarked;
