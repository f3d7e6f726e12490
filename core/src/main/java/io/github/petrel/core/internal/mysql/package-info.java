/** The SQL, values, lists, keys and batches of MySQL and MariaDB. */
@NullMarked
package io.github.petrel.core.internal.mysql;

import org.jspecify.annotations.NullMarked;
