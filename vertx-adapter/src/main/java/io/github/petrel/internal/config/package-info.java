/** Reads an application's configuration, and finds its mappers and XML. */
@NullMarked
package io.github.petrel.internal.config;

import org.jspecify.annotations.NullMarked;
