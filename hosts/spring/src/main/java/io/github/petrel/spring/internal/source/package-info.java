/** The data sources, and where the application says that their databases are. */
@NullMarked
package io.github.petrel.spring.internal.source;

import org.jspecify.annotations.NullMarked;
