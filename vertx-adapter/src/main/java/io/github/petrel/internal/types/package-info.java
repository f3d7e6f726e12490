/** Type handlers for Vert.x's JSON and buffers. */
@NullMarked
package io.github.petrel.internal.types;

import org.jspecify.annotations.NullMarked;
