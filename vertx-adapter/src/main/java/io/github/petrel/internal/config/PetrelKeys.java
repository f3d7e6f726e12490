package io.github.petrel.internal.config;

import io.github.petrel.internal.state.PropagatedLocal;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.function.Function;
import org.apache.ibatis.io.Resources;
import org.jspecify.annotations.Nullable;

/** Reads the {@code petrel} block, whose keys are named for the builder's methods. */
final class PetrelKeys {
  static final String ROOT = "petrel";

  private final ConfigKeys keys;

  private PetrelKeys(ConfigKeys keys) {
    this.keys = keys;
  }

  static void read(ConfigKeys keys, Settings into) {
    new PetrelKeys(keys).fill(into);
  }

  private void fill(Settings into) {
    into.maxWaitQueue = or(into.maxWaitQueue, "max-wait-queue", ConfigValue::integer);
    into.fetchSize = or(into.fetchSize, "fetch-size", ConfigValue::integer);
    into.statementTimeout = or(into.statementTimeout, "statement-timeout", ConfigValue::duration);
    into.closeTimeout = or(into.closeTimeout, "close-timeout", ConfigValue::duration);
    into.timeZone = or(into.timeZone, "time-zone", ConfigValue::zone);
    into.exactValues = or(into.exactValues, "exact-values", ConfigValue::flag);
    into.coalesceReads = or(into.coalesceReads, "coalesce-reads", ConfigValue::flag);
    into.cacheReads = or(into.cacheReads, "cache-reads", ConfigValue::flag);
    into.transactionPooling = or(into.transactionPooling, "transaction-pooling", ConfigValue::flag);
    keys.ifPresent(ROOT + ".scan-blocking", value -> into.scanBlocking.addAll(value.list()));
    keys.ifPresent(ROOT + ".scan", value -> into.scan.addAll(value.list()));

    keys.ifPresent(
        ROOT + ".propagate",
        value -> value.list().forEach(name -> into.locals.add(local(value.key(), name))));
    ConfigValue replicas = keys.take(ROOT + ".replicas", ROOT + ".replica");
    if (replicas != null && into.replicas.isEmpty()) {
      // A comma also separates the hosts of one URL.
      for (String url : replicas.text().split(",(?=\\s*(?:jdbc:|\\w+://))", -1)) {
        into.replicas.add(url.strip());
      }
    }
    ConfigValue shared = keys.take(ROOT + ".tenancy.shared-tables");
    if (shared != null && into.tenantColumn == null) {
      into.sharedTables.addAll(shared.list());
    }
    into.tenantColumn = or(into.tenantColumn, "tenancy.column", ConfigValue::text);
    if (shared != null && into.tenantColumn == null) {
      throw Discovery.mistake(shared.key(), "needs petrel.tenancy.column", null);
    }
  }

  /** The thread-local in a static field, named as {@code com.shop.Tenants.CURRENT}. */
  private static PropagatedLocal local(String key, String name) {
    int dot = Math.max(0, name.lastIndexOf('.'));
    ConfigValue value = new ConfigValue(key, name);
    try {
      Field field =
          Resources.classForName(name.substring(0, dot)).getDeclaredField(name.substring(dot + 1));
      field.setAccessible(true);
      if (Modifier.isStatic(field.getModifiers())
          && field.get(null) instanceof ThreadLocal<?> local) {
        return PropagatedLocal.of(local);
      }
    } catch (ReflectiveOperationException e) {
      throw value.mustBe("a class and one of its fields, such as com.shop.Tenants.CURRENT");
    }
    throw value.mustBe("a static field that holds a ThreadLocal");
  }

  private <T> @Nullable T or(@Nullable T set, String key, Function<ConfigValue, T> convert) {
    ConfigValue value = keys.take(ROOT + "." + key);
    return set != null || value == null ? set : convert.apply(value);
  }
}
