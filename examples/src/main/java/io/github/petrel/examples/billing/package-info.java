/** An ordinary blocking data layer in a verticle, with one endpoint made reactive. */
@NullMarked
package io.github.petrel.examples.billing;

import org.jspecify.annotations.NullMarked;
