/** The URL options, login, session, statements, errors and cancelling of MySQL and MariaDB. */
@NullMarked
package io.github.petrel.internal.mysql;

import org.jspecify.annotations.NullMarked;
