/** Petrel in a Spring Boot application. */
@NullMarked
package io.github.petrel.spring;

import org.jspecify.annotations.NullMarked;
