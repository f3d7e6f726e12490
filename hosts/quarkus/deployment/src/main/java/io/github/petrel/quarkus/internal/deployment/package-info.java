/** What the extension does while Quarkus builds an application. */
@NullMarked
package io.github.petrel.quarkus.internal.deployment;

import org.jspecify.annotations.NullMarked;
