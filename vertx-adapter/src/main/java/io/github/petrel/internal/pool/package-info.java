/** Lends connections: waiting, pipelining, replicas and failover. It knows neither database. */
@NullMarked
package io.github.petrel.internal.pool;

import org.jspecify.annotations.NullMarked;
