/** What a database must provide, and what both share. */
@NullMarked
package io.github.petrel.core.internal.dialect;

import org.jspecify.annotations.NullMarked;
