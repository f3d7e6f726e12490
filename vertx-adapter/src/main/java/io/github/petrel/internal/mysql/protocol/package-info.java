/** MySQL's client protocol: the login, commands and their answers. */
@NullMarked
package io.github.petrel.internal.mysql.protocol;

import org.jspecify.annotations.NullMarked;
