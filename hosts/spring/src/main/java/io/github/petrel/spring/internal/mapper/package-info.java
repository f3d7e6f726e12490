/** Mapper beans, their XML, and MyBatis-Plus's settings. */
@NullMarked
package io.github.petrel.spring.internal.mapper;

import org.jspecify.annotations.NullMarked;
