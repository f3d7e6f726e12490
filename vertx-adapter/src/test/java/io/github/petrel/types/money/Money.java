package io.github.petrel.types.money;

import java.math.BigDecimal;

/** An amount that its handler stores as cents. */
public record Money(BigDecimal amount) {}
