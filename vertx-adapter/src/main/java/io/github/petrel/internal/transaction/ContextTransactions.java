package io.github.petrel.internal.transaction;

import io.github.petrel.TxOptions;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a context knows of one instance's transactions.
 *
 * @param scope the one that its calls join; null where they step outside
 * @param outer what the context's caller knew
 */
record ContextTransactions(@Nullable TransactionScope scope, @Nullable ContextTransactions outer) {
  /** How many connections to the primary the transactions that wait for this context hold. */
  long connectionsHeld(Predicate<TxOptions> onPrimary) {
    return Stream.iterate(this, Objects::nonNull, ContextTransactions::outer)
        .map(ContextTransactions::scope)
        .filter(held -> held != null && held.isOpen() && onPrimary.test(held.options()))
        .map(TransactionScope::transaction)
        .distinct()
        .count();
  }
}
