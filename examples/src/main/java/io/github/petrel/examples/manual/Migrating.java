package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.Version;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.page.OrderExpression;
import io.vertx.core.Future;
import java.util.List;
import org.apache.ibatis.annotations.Select;
import org.jspecify.annotations.Nullable;

/** The code of docs/migrating.md. */
final class Migrating {
  private Migrating() {}

  static class Account {
    @TableId(type = IdType.AUTO)
    @Nullable Long id;

    @Nullable String owner;
    long balance;
    @Version @Nullable Integer version;
  }

  interface AccountMapper extends FutureMapper<Account> {
    @Select("select * from account where owner = #{owner}")
    Future<List<Account>> ownedBy(String owner);
  }

  static Future<?> deposit(AccountMapper accounts, long id) {
    return accounts.updateWithRetry(id, 10, account -> account.balance += 100);
  }

  static Future<Page<Account>> sorted(AccountMapper accounts, String columnFromRequest) {
    Page<Account> page = Page.of(1, 20);
    page.addOrder(OrderItem.desc(columnFromRequest), new OrderExpression("lower(owner)", true));
    return accounts.selectPage(page, null);
  }
}
