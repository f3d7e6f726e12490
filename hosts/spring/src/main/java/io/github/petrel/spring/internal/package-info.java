/** Declares the starter's beans, and starts each data source. */
@NullMarked
package io.github.petrel.spring.internal;

import org.jspecify.annotations.NullMarked;
