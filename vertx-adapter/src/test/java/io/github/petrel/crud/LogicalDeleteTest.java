package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableLogic;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.extension.RegisterExtension;

class LogicalDeleteTest {
  static class Memo {
    @TableId(type = IdType.AUTO)
    Long id;

    String title = "new";
    String state;
  }

  @TableName("memo")
  static class TimedMemo {
    Long id;

    @TableLogic(value = "null", delval = "'2020-01-02 03:04:05'")
    LocalDateTime removedAt;
  }

  interface Memos extends FutureMapper<Memo> {}

  interface TimedMemos extends FutureMapper<TimedMemo> {}

  private static final List<Function<Accounts, Future<Integer>>> BY_ID =
      List.of(
          accounts -> accounts.deleteById(1L),
          accounts -> accounts.deleteById(1),
          accounts -> accounts.deleteById(1L, false),
          accounts -> accounts.deleteById(Account.of(1L, null, null, null)),
          accounts -> accounts.deleteByIds(List.of(1L, 4L)),
          accounts -> accounts.deleteByIds(List.of(Account.of(1L, null, null, null))),
          accounts -> accounts.deleteByIds(List.of(1L), false));

  @RegisterExtension static final Fixture FIXTURE = new Fixture(Accounts::describe);

  @DbTest
  void everyDeleteSetsTheFlagAndFillsAsStock(Db db) {
    List<Function<Accounts, Future<Integer>>> deletes = new ArrayList<>(BY_ID);
    deletes.add(accounts -> accounts.deleteByMap(Map.of("owner", "Ann")));
    deletes.add(
        accounts -> accounts.delete(Wrappers.<Account>query().eq("id", 1).or().eq("id", 4)));
    for (Function<Accounts, Future<Integer>> delete : deletes) {
      int count = db.actsAsStock(Accounts.class, accounts -> await(delete.apply(accounts)));
      assertThat(count).isOne();
      assertThat(db.column("select deleted from account where id = 1")).containsExactly("1");
    }
  }

  @DbTest
  void aFillFieldThatGotNoValueIsKept(Db db) {
    Accounts accounts = FillTest.filledBy(db, () -> null);
    for (Function<Accounts, Future<Integer>> delete : BY_ID) {
      db.execute("update account set deleted = 0 where id = 1");
      assertThat(await(delete.apply(accounts))).isOne();
      assertThat(db.query("select deleted, updated_by from account where id = 1"))
          .containsExactly(List.of("1", "seed"));
    }
  }

  @DbTest
  void aDeletedRowIsOutOfReach(Db db) {
    QueryWrapper<Account> gone = Wrappers.<Account>query().eq("id", 0).or().eq("owner", "Gone");
    List<Object> outcomes =
        db.actsAsStock(
            Accounts.class,
            accounts ->
                Arrays.asList(
                    await(accounts.selectById(4)),
                    await(accounts.selectByIds(List.of(4))),
                    await(accounts.selectList(gone)),
                    await(accounts.selectMaps(gone)),
                    await(accounts.selectCount(gone)),
                    await(accounts.selectPage(Page.of(1, 1), gone)).getTotal(),
                    await(accounts.updateById(Account.of(4L, null, 0, null))),
                    await(accounts.update(Account.of(null, null, 0, null), gone)),
                    await(accounts.deleteById(4))));
    assertThat(outcomes).containsOnly(null, List.of(), 0L, 0);
  }

  @DbTest
  void theFlagMayBeGlobalTextOrATime(Db db) {
    Db memos =
        db.with(
            setup ->
                setup
                    .mappers(Memos.class, TimedMemos.class)
                    .globalConfig(
                        global ->
                            global
                                .getDbConfig()
                                .setLogicDeleteField("state")
                                .setLogicDeleteValue("gone")
                                .setLogicNotDeleteValue("here"))
                    .schema(
                        "create table memo (id ${serial}, title text,"
                            + " state varchar(9) default 'here', removed_at ${datetime})"));
    memos.actsAsStock(
        Memos.class,
        mapper -> {
          await(mapper.insert(List.of(new Memo(), new Memo())));
          return List.of(await(mapper.deleteById(1)), await(mapper.selectList(null)));
        });
    assertThat(db.column("select state from memo order by id")).containsExactly("gone", "here");
    memos.actsAsStock(
        TimedMemos.class,
        mapper -> {
          db.execute("insert into memo (title) values ('a'), ('b')");
          return List.of(await(mapper.deleteByIds(List.of(2))), await(mapper.selectList(null)));
        });
    assertThat(db.count("memo where removed_at is not null")).isOne();
  }
}
