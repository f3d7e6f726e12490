/** A session's executor: interceptors, plugins, pages, caches and batches. */
@NullMarked
package io.github.petrel.blocking.internal.executor;

import org.jspecify.annotations.NullMarked;
