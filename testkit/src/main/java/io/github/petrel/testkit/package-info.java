/** Real databases for tests: embedded by default, or on a server that a setting names. */
@NullMarked
package io.github.petrel.testkit;

import org.jspecify.annotations.NullMarked;
