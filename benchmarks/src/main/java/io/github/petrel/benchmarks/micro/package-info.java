/** JMH benchmarks of core's steps. No public call runs a step alone, so these reach into core. */
@NullMarked
package io.github.petrel.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
