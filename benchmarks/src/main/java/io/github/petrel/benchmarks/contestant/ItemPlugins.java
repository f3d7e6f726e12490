package io.github.petrel.benchmarks.contestant;

import com.baomidou.mybatisplus.extension.plugins.handler.MultiDataPermissionHandler;
import com.baomidou.mybatisplus.extension.plugins.inner.DataPermissionInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import io.github.petrel.benchmarks.data.Items;
import java.util.function.Supplier;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.operators.relational.NotEqualsTo;
import net.sf.jsqlparser.schema.Column;
import org.jspecify.annotations.Nullable;

/** The stock plugins, with handlers that read the request's category from a thread-local. */
final class ItemPlugins {
  static final ThreadLocal<Integer> CATEGORY = new ThreadLocal<>();
  private static final int ROLES = 10;

  private ItemPlugins() {}

  /** Null for the ways that need none. */
  static @Nullable InnerInterceptor of(Store.Few way) {
    return switch (way) {
      case OWN_SELECT, DYNAMIC_SQL -> null;
      case TENANT_PLUGIN -> new TenantLineInnerInterceptor(() -> new LongValue(CATEGORY.get()));
      case PERMISSION_PLUGIN ->
          new DataPermissionInterceptor(
              (MultiDataPermissionHandler)
                  (table, where, statement) ->
                      new NotEqualsTo(
                          new Column("tenant_id"), new LongValue(hiddenFrom(CATEGORY.get()))));
    };
  }

  /** The tenant that the role of a category's reader may not see. It has no rows. */
  static int hiddenFrom(int category) {
    return Items.CATEGORIES + category % ROLES;
  }

  static <T> T during(int category, Supplier<T> call) {
    CATEGORY.set(category);
    try {
      return call.get();
    } finally {
      CATEGORY.remove();
    }
  }
}
