package io.github.petrel.hazard;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.Version;
import com.baomidou.mybatisplus.core.conditions.query.LambdaQueryWrapper;
import com.baomidou.mybatisplus.core.toolkit.IdWorker;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ibatis.executor.ErrorContext;
import org.junit.jupiter.api.extension.RegisterExtension;

/** MyBatis-Plus keeps tables, columns and the id generator in JVM-wide fields. */
class StaticStateTest {
  static class Gadget {
    Long id;
    String shortName = "g";
    @Version Integer version = 1;

    String getShortName() {
      return shortName;
    }
  }

  interface Gadgets extends FutureMapper<Gadget> {}

  private static final String COLUMNS = " (id bigint primary key, short_name text, version int)";

  @RegisterExtension
  static final Fixture FIXTURE = new Fixture(setup -> setup.mappers(Gadgets.class));

  @DbTest
  void twoInstancesKeepTheirOwnTablesAndGenerators(Db db) {
    Gadgets first = prefixed(db, "a_", 100);
    Gadgets second = prefixed(db, "b_", 200);
    for (Gadgets gadgets : List.of(first, second)) {
      Gadget gadget = new Gadget();
      await(gadgets.insert(List.of(gadget, new Gadget())));
      await(gadgets.updateAllColumnById(gadget));
      await(gadgets.upsert(gadget));
      assertThat(await(gadgets.selectPage(Page.of(1, 1), named())).getTotal()).isEqualTo(2);
    }
    assertThat(db.column("select id * version from a_gadget order by id"))
        .containsExactly("300", "101");
    assertThat(db.column("select id * version from b_gadget order by id"))
        .containsExactly("600", "201");
  }

  @DbTest
  void lambdaColumnsAreThoseOfTheInstanceThatIsCalled(Db db) {
    Gadgets underscored = prefixed(db, "a_", 100);
    Gadgets camel =
        db.with(
                setup ->
                    setup
                        .configuration(mybatis -> mybatis.setMapUnderscoreToCamelCase(false))
                        .schema("create table gadget" + COLUMNS.replace("short_name", "shortName")))
            .mapper(Gadgets.class);
    for (Gadgets gadgets : List.of(underscored, camel, underscored)) {
      assertThat(await(gadgets.selectCount(named()))).isZero();
    }
  }

  @DbTest(styles = Style.FUTURE)
  void theJvmWideIdGeneratorIsLeftAlone(Db db) {
    prefixed(db, "a_", 100);
    assertThat(IdWorker.getId()).isGreaterThan(1L << 40);
  }

  @DbTest
  void aFailureLeavesNoDetailsOnTheThread(Db db) {
    Gadgets gadgets = prefixed(db, "a_", 100);
    ErrorContext.instance().reset();
    failure(
        MappingException.class,
        gadgets.selectList(Wrappers.<Gadget>query().eq("id", new Object())));
    await(gadgets.selectCount(Wrappers.query(new Gadget())));
    assertThat(ErrorContext.instance().toString()).isEmpty();
  }

  private static LambdaQueryWrapper<Gadget> named() {
    return Wrappers.<Gadget>lambdaQuery().eq(Gadget::getShortName, "g");
  }

  private static Gadgets prefixed(Db db, String prefix, long firstId) {
    AtomicLong next = new AtomicLong(firstId);
    return db.with(
            setup ->
                setup
                    .schema("create table " + prefix + "gadget" + COLUMNS)
                    .globalConfig(global -> global.getDbConfig().setTablePrefix(prefix))
                    .globalConfig(
                        global -> global.setIdentifierGenerator(e -> next.getAndIncrement())))
        .mapper(Gadgets.class);
  }
}
