/** Runs a call's steps, and sends its statements. */
@NullMarked
package io.github.petrel.internal.execute;

import org.jspecify.annotations.NullMarked;
