/** The failures that a Petrel call can end with. */
@NullMarked
package io.github.petrel.core.error;

import org.jspecify.annotations.NullMarked;
