package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.conditions.update.UpdateWrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.inner.OptimisticLockerInnerInterceptor;
import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.core.error.OptimisticLockException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.RegisterExtension;

class VersionTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Accounts::describe);

  @DbTest
  void aFreshUpdateRaisesTheVersionAsStock(Db db) {
    db.actsAsStock(
        Accounts.class,
        accounts -> {
          Account ann = await(accounts.selectById(1));
          Account unversioned = Account.of(2L, null, 21, null);
          Account pattern = Account.of(null, null, 5, 1);
          Account all = Account.of(null, null, 6, 3);
          return List.of(
              await(accounts.updateById(ann)),
              await(accounts.insertOrUpdate(ann)),
              await(accounts.updateById(unversioned)),
              await(accounts.update(pattern, Wrappers.<Account>query().gt("balance", 25))),
              await(accounts.update(all, null)),
              List.of(ann, unversioned, pattern, all));
        });
    assertThat(db.column("select version from account order by id"))
        .containsExactly("4", "1", "2", "1");
  }

  @DbTest
  void aStaleUpdateStaysStaleHoweverOftenItIsRepeated(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    Account stale = Account.of(1L, null, 0, 1);
    db.execute("update account set version = 2, balance = 77 where id = 1");
    for (int repeat = 0; repeat < 2; repeat++) {
      assertThat(await(accounts.updateById(stale))).isZero();
      assertThat(await(accounts.updateById(List.of(stale)))).isZero();
      assertThat(await(accounts.insertOrUpdate(stale))).isFalse();
      assertThat(await(accounts.update(stale, Wrappers.<Account>query().eq("id", 1)))).isZero();
      assertThat(failure(OptimisticLockException.class, accounts.updateByIdOrFail(stale)))
          .hasMessageContaining("Accounts.updateByIdOrFail");
    }
    assertThat(stale.version).isOne();
    assertThat(db.column("select balance from account where id = 1")).containsExactly("77");
  }

  @DbTest
  void theVersionGuardsEveryBranchOfAnOr(Db db) {
    db.execute("update account set version = 2 where id = 1");
    QueryWrapper<Account> either = Wrappers.<Account>query().eq("id", 1).or().eq("id", 2);
    assertThat(await(db.mapper(Accounts.class).update(Account.of(null, null, 0, 1), either)))
        .isOne();
    assertThat(db.column("select id from account where balance = 0")).containsExactly("2");
  }

  @DbTest
  void updateByIdOrFailSucceedsOnceAndFailsForAMissingRow(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    Account ann = Account.of(1L, null, 11, 1);
    assertThat(await(accounts.updateByIdOrFail(ann))).isOne();
    assertThat(ann.version).isEqualTo(2);
    var missing = accounts.updateByIdOrFail(Account.of(4L, null, 0, 1));
    assertThat(failure(OptimisticLockException.class, missing).sql()).contains("UPDATE");
  }

  @DbTest
  void aFailedOrRolledBackUpdateLeavesTheVersion(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    Account ann = Account.of(1L, null, -1, 1);
    failure(ConstraintViolationException.class, accounts.updateById(ann));
    assertThat(ann.version).isOne();
    ann.balance = 1;
    failure(
        IllegalStateException.class,
        db.petrel()
            .transaction(
                tx ->
                    accounts
                        .updateById(ann)
                        .compose(first -> accounts.updateById(ann))
                        .compose(second -> Future.failedFuture(new IllegalStateException()))));
    assertThat(ann.version).isOne();
    assertThat(await(accounts.updateById(ann))).isOne();
  }

  @DbTest
  void theStockPluginsWrapperModeIsASetting(Db db) {
    Db wrapperMode = db.with(setup -> setup.plugin(new OptimisticLockerInnerInterceptor(true)));
    Supplier<UpdateWrapper<Account>> change =
        () -> Wrappers.<Account>update().set("balance", 3).eq("id", 1).eq("version", 1);
    List<Integer> counts =
        wrapperMode.actsAsStock(
            Accounts.class,
            accounts ->
                List.of(
                    await(accounts.update(change.get())), await(accounts.update(change.get()))));
    assertThat(counts).containsExactly(1, 0);
    UpdateWrapper<Account> kept = change.get();
    String assignments = kept.getSqlSet();
    await(wrapperMode.mapper(Accounts.class).update(kept));
    assertThat(kept.getSqlSet()).isEqualTo(assignments);
  }

  @DbTest
  void theStockPluginsExceptionRefusesAnUpdateWithoutAVersion(Db db) {
    OptimisticLockerInnerInterceptor plugin = new OptimisticLockerInnerInterceptor();
    plugin.setException(new IllegalArgumentException("the version is required"));
    Accounts accounts = db.with(setup -> setup.plugin(plugin)).mapper(Accounts.class);
    assertThat(failure(RuntimeException.class, accounts.updateById(Account.of(1L, null, 0, null))))
        .hasStackTraceContaining("the version is required");
    assertThat(await(accounts.updateById(Account.of(1L, null, 0, 1)))).isOne();
  }
}
