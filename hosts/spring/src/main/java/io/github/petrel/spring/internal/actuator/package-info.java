/** Health and metrics. */
@NullMarked
package io.github.petrel.spring.internal.actuator;

import org.jspecify.annotations.NullMarked;
