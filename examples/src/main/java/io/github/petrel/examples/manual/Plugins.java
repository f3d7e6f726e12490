package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import com.baomidou.mybatisplus.extension.plugins.inner.BlockAttackInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The code of docs/plugins.md. */
final class Plugins {
  private Plugins() {}

  static class Invoice {
    @Nullable Long id;
  }

  interface InvoiceMapper extends FutureMapper<Invoice> {}

  static void register(Petrel.Builder builder) {
    PaginationInnerInterceptor paging = new PaginationInnerInterceptor();
    paging.setMaxLimit(500L);
    builder.plugin(paging).plugin(new BlockAttackInnerInterceptor());
  }

  static void tenancy(Petrel.Builder builder) {
    builder.tenancy("tenant_id", "country", "currency");
  }

  static Future<List<Invoice>> invoices(Petrel db, long tenantId) {
    return db.tenant(tenantId).mapper(InvoiceMapper.class).selectList(null);
  }

  static Future<Long> ignoring(InvoiceMapper invoices) {
    IgnoreStrategy allTenants = IgnoreStrategy.builder().tenantLine(true).build();
    return InterceptorIgnoreHelper.execute(allTenants, () -> invoices.selectCount(null));
  }

  static final ThreadLocal<Long> TENANT = new ThreadLocal<>();

  static final class Users {
    private static final ThreadLocal<@Nullable String> CURRENT = new ThreadLocal<>();

    private Users() {}

    static @Nullable String get() {
      return CURRENT.get();
    }

    static void set(@Nullable String user) {
      CURRENT.set(user);
    }
  }

  static void propagate(Petrel.Builder builder) {
    builder.propagate(TENANT).propagate(Users::get, Users::set);
  }

  static Future<Long> request(Vertx vertx, Petrel db, InvoiceMapper invoices, long tenantId) {
    TENANT.set(tenantId);
    try {
      return db.withState(() -> vertx.timer(10).compose(later -> invoices.selectCount(null)));
    } finally {
      TENANT.remove();
    }
  }
}
