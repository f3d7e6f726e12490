package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.RegisterExtension;

class FillTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Accounts::describe);

  @DbTest
  void insertsAndUpdatesFillAsStock(Db db) {
    db.actsAsStock(
        Accounts.class,
        accounts -> {
          Account fresh = Account.of(null, "Dee", null, null);
          Account own = Account.of(null, "Eve", null, null);
          own.createdBy = "Eve";
          Account byId = Account.of(1L, null, 11, null);
          Account byWrapper = new Account();
          await(accounts.insert(fresh));
          await(accounts.insert(own));
          await(accounts.updateById(byId));
          await(accounts.update(byWrapper, Wrappers.<Account>query().eq("id", 2)));
          await(accounts.update(Wrappers.<Account>update().set("balance", 0).eq("id", 3)));
          return List.of(fresh, own, byId, byWrapper);
        });
    assertThat(db.column("select updated_by from account where id < 4 order by id"))
        .containsExactly("clerk", "clerk", "seed");
  }

  @DbTest
  void theAllColumnFormsFillAndKeepVersionAndFlagSound(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    await(accounts.insertAllColumn(Account.of(null, "Dee", null, null)));
    Account ann = Account.of(1L, "Ann", null, 1);
    assertThat(await(accounts.updateAllColumnById(ann))).isOne();
    assertThat(await(accounts.updateAllColumnById(Account.of(1L, "Stale", null, 1)))).isZero();
    assertThat(await(accounts.updateAllColumnById(Account.of(2L, "Bob", null, null)))).isOne();
    assertThat(await(accounts.updateAllColumnById(Account.of(4L, "Back", null, 1)))).isZero();
    assertThat(ann.version).isEqualTo(2);
    assertThat(
            db.query(
                "select owner, version, deleted, updated_by from account where balance is null"
                    + " order by id"))
        .containsExactly(
            List.of("Ann", "2", "0", "clerk"),
            List.of("Bob", "1", "0", "clerk"),
            List.of("Dee", "1", "0", "clerk"));
  }

  @DbTest
  void theHandlerRunsOnceForEachPossibleWriteOnTheCallersContext(Db db) {
    List<Context> asked = new CopyOnWriteArrayList<>();
    Accounts accounts =
        filledBy(
            db,
            () -> {
              asked.add(Vertx.currentContext());
              return "clerk";
            });
    Context caller =
        onLoop(
            () ->
                Future.all(
                        accounts.insert(Account.of(null, "Dee", 1, null)),
                        accounts.insert(List.of(new Account(), new Account()), 1),
                        accounts.updateById(Account.of(1L, null, 1, 1)),
                        accounts.insertOrUpdate(Account.of(2L, null, 1, 1)),
                        accounts.upsert(Account.of(3L, "Cy", 1, null)))
                    .map(Vertx.currentContext()));
    assertThat(asked).containsOnly(caller).hasSize(8);
  }

  @DbTest
  void aHandlerThatThrowsFailsTheCall(Db db) {
    RuntimeException nobody = new IllegalStateException("nobody is logged in");
    Accounts accounts =
        filledBy(
            db,
            () -> {
              throw nobody;
            });
    Account ann = Account.of(1L, null, 99, 1);
    assertThat(failure(PetrelException.class, accounts.updateById(ann)))
        .hasMessageContaining("Accounts.updateById")
        .hasRootCause(nobody);
    assertThat(ann.version).isOne();
    assertThat(await(accounts.selectById(1)).balance).isEqualTo(10);
  }

  static Accounts filledBy(Db db, Supplier<String> user) {
    return db.with(
            setup -> setup.globalConfig(global -> global.setMetaObjectHandler(new Filler(user))))
        .mapper(Accounts.class);
  }
}
