/** The parts of a URL, and TLS settings. */
@NullMarked
package io.github.petrel.internal.url;

import org.jspecify.annotations.NullMarked;
