/** Carries the thread-locals of a request to wherever its code runs. */
@NullMarked
package io.github.petrel.internal.state;

import org.jspecify.annotations.NullMarked;
