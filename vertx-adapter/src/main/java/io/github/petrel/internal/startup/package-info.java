/** Turns a builder's settings into a running instance. */
@NullMarked
package io.github.petrel.internal.startup;

import org.jspecify.annotations.NullMarked;
