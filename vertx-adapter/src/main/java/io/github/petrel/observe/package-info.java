/** Statement listeners for logs and metrics. */
@NullMarked
package io.github.petrel.observe;

import org.jspecify.annotations.NullMarked;
