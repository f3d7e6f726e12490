/** A small Vert.x Web service: products, accounts, a transfer and an export. */
@NullMarked
package io.github.petrel.examples.shop;

import org.jspecify.annotations.NullMarked;
