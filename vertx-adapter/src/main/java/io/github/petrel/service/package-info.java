/** Service bases with the vocabulary of MyBatis-Plus's {@code IService}. */
@NullMarked
package io.github.petrel.service;

import org.jspecify.annotations.NullMarked;
