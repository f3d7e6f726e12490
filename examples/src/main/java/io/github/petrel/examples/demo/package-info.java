/** What {@code mvn -q -Pdemo} runs. */
@NullMarked
package io.github.petrel.examples.demo;

import org.jspecify.annotations.NullMarked;
