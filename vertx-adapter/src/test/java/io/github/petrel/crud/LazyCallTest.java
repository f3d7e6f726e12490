package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.onLoop;
import static io.github.petrel.support.Await.until;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.UniMapper;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

/** When a call runs, which is the one thing that differs between a Future and a Uni. */
class LazyCallTest {
  interface LazyAccounts extends UniMapper<Account> {}

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(setup -> Accounts.describe(setup.mappers(LazyAccounts.class)));

  @DbTest(styles = Style.FUTURE)
  void aFutureReadsItsArgumentsAtOnceAndRunsUnobserved(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    Account dee = Account.of(null, "Dee", 1, null);
    List<Account> batch = new ArrayList<>(List.of(Account.of(null, "Eve", 1, null)));
    Account change = Account.of(1L, null, 1, 1);
    List<Account> changes = List.of(Account.of(2L, null, 1, 1), Account.of(3L, null, 1, 1));
    onLoop(
        () -> {
          accounts.insert(dee);
          accounts.insert(batch);
          accounts.updateById(change);
          accounts.updateById(changes, 1);
          Stream.of(dee, batch.get(0), change, changes.get(1)).forEach(late -> late.balance = 2);
          batch.clear();
          return Future.succeededFuture();
        });
    until("five rows are written", () -> db.count("account where balance <= 2") == 5);
    assertThat(db.count("account where balance = 1")).isEqualTo(5);
  }

  @DbTest(styles = Style.UNI)
  void aUniReadsItsArgumentsAtEachSubscription(Db db) {
    LazyAccounts accounts = db.mapper(LazyAccounts.class);
    Account ann = Account.of(1L, null, 11, 1);
    Uni<Integer> update = accounts.updateById(ann);
    assertThat(await(accounts.selectById(1)).balance).isEqualTo(10);
    for (int balance = 12; balance < 14; balance++) {
      ann.balance = balance;
      assertThat(await(update)).isOne();
      assertThat(await(accounts.selectById(1)).balance).isEqualTo(balance);
    }
    assertThat(ann.version).isEqualTo(3);

    QueryWrapper<Account> wrapper = Wrappers.<Account>query().gt("id", 1);
    Uni<Long> count = accounts.selectCount(wrapper);
    assertThat(await(count)).isEqualTo(2);
    wrapper.lt("id", 3);
    assertThat(await(count)).isOne();
  }
}
