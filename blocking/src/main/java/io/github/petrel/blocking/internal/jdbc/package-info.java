/** The JDBC objects that MyBatis's executor and interceptors see. They send through the engine. */
@NullMarked
package io.github.petrel.blocking.internal.jdbc;

import org.jspecify.annotations.NullMarked;
