/** Turns calls on mapper interfaces into operations. */
@NullMarked
package io.github.petrel.internal.proxy;

import org.jspecify.annotations.NullMarked;
