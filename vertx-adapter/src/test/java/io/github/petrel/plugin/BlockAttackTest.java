package io.github.petrel.plugin;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.InterceptorIgnore;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.parser.JsqlParserGlobal;
import com.baomidou.mybatisplus.extension.parser.cache.JsqlParseCache;
import com.baomidou.mybatisplus.extension.plugins.inner.BlockAttackInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.crud.Account;
import io.github.petrel.crud.Accounts;
import io.github.petrel.crud.People;
import io.github.petrel.crud.Person;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import net.sf.jsqlparser.statement.Statement;
import net.sf.jsqlparser.statement.Statements;
import org.apache.ibatis.annotations.Delete;
import org.junit.jupiter.api.extension.RegisterExtension;

class BlockAttackTest {
  interface Purge {
    @InterceptorIgnore(blockAttack = "true")
    @Delete("delete from account")
    Future<Integer> everything();
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> {
            People.describe(setup);
            Accounts.describe(setup.mappers(Purge.class).plugin(new BlockAttackInnerInterceptor()));
          });

  @DbTest
  void refusesWhatStockRefusesEachTime(Db db) {
    Map<String, List<String>> before = db.contents();
    List<BiFunction<People, Accounts, Future<Integer>>> wholeTable =
        List.of(
            (people, accounts) -> people.delete(null),
            (people, accounts) -> people.deleteByMap(Map.of()),
            (people, accounts) -> people.delete(People.where().eq(false, "id", 1)),
            (people, accounts) -> people.delete(People.where().eq("id", 1).or().apply("1 = 1")),
            (people, accounts) -> people.update(Wrappers.<Person>update().set("age", 1)),
            (people, accounts) -> accounts.delete(null),
            (people, accounts) -> accounts.update(Account.of(null, null, 1, null), null));
    for (BiFunction<People, Accounts, Future<Integer>> call : wholeTable) {
      failure(RuntimeException.class, call.apply(db.stock(People.class), db.stock(Accounts.class)));
      for (int repeat = 0; repeat < 2; repeat++) {
        Future<Integer> ours = call.apply(db.mapper(People.class), db.mapper(Accounts.class));
        assertThat(failure(MappingException.class, ours)).hasMessageContaining("Prohibition of");
      }
    }
    assertThat(db.contents()).isEqualTo(before);
  }

  @DbTest
  void aRepeatedStatementIsNotParsedAgain(Db db) {
    List<String> parsed = new CopyOnWriteArrayList<>();
    People people = db.mapper(People.class);
    JsqlParserGlobal.setJsqlParseCache(
        new JsqlParseCache() {
          @Override
          public void putStatement(String sql, Statement statement) {
            parsed.add(sql);
          }

          @Override
          public void putStatements(String sql, Statements statements) {
            parsed.add(sql);
          }

          @Override
          public Statement getStatement(String sql) {
            return null;
          }

          @Override
          public Statements getStatements(String sql) {
            return null;
          }
        });
    try {
      for (int repeat = 0; repeat < 3; repeat++) {
        await(people.delete(People.where().eq("age", 90 + repeat).isNull("city")));
        await(people.selectPage(Page.<Person>of(2, 1).addOrder(OrderItem.asc("id")), null));
      }
    } finally {
      JsqlParserGlobal.setJsqlParseCache(null);
    }
    assertThat(parsed).singleElement().asString().startsWith("DELETE");
  }

  @DbTest
  void anEmptyNotInIsNoCondition(Db db) {
    People people = db.mapper(People.class);
    assertThat(await(people.delete(People.where().notIn("id", 1, 2, 3, 4)))).isOne();
    failure(MappingException.class, people.delete(People.where().notIn("id", List.of())));
    assertThat(await(people.delete(People.where().in("id", List.of())))).isZero();
    assertThat(await(people.delete(People.where().notIn("id", List.of()).eq("id", 1)))).isOne();
    assertThat(db.count("person")).isEqualTo(3);
  }

  @DbTest
  void conditionsUpsertsAndTheIgnoreAnnotationPass(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    assertThat(await(accounts.updateById(List.of(Account.of(1L, null, 1, 1))))).isOne();
    assertThat(await(accounts.upsert(Account.of(2L, null, 1, 1)))).isOne();
    assertThat(await(accounts.deleteByIds(List.of(1, 2)))).isEqualTo(2);
    assertThat(await(db.mapper(Purge.class).everything())).isEqualTo(4);
  }
}
