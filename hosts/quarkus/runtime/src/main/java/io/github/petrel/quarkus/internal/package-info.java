/** The extension's beans and settings. */
@NullMarked
package io.github.petrel.quarkus.internal;

import org.jspecify.annotations.NullMarked;
