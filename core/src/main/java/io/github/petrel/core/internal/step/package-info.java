/** A call's database work as data, which an adapter runs. */
@NullMarked
package io.github.petrel.core.internal.step;

import org.jspecify.annotations.NullMarked;
