/** Entities that store and load themselves. */
@NullMarked
package io.github.petrel.activerecord;

import org.jspecify.annotations.NullMarked;
