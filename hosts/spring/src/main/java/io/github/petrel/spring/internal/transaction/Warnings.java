package io.github.petrel.spring.internal.transaction;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ConcurrentLruCache;

/** Warns of work that a transaction does not cover, once for each text and transaction name. */
final class Warnings {
  private static final Log LOG = LogFactory.getLog(Warnings.class.getPackageName());
  private static final ConcurrentLruCache<String, Boolean> SAID =
      new ConcurrentLruCache<>(
          1024,
          text -> {
            LOG.warn(text);
            return true;
          });

  private Warnings() {}

  static void once(String text) {
    say(text, TransactionSynchronizationManager.getCurrentTransactionName());
  }

  static void once(String text, SpringTransaction unit) {
    TransactionDefinition definition = unit.definition();
    say(text, definition == null ? null : definition.getName());
  }

  private static void say(String text, @Nullable String name) {
    SAID.get(name == null ? text : text + " (in " + name + ")");
  }
}
