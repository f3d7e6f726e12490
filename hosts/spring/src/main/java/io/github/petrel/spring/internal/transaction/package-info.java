/** Spring's transactions on Petrel's, and the checks for work outside them. */
@NullMarked
package io.github.petrel.spring.internal.transaction;

import org.jspecify.annotations.NullMarked;
