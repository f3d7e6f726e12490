package io.github.petrel.hazard;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.MybatisSqlSessionFactoryBuilder;
import com.baomidou.mybatisplus.core.conditions.query.LambdaQueryWrapper;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.metadata.TableInfoHelper;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.TestDatabase;
import org.apache.ibatis.datasource.unpooled.UnpooledDataSource;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.transaction.managed.ManagedTransactionFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One entity with a JDBC mapper and a Petrel mapper, under different settings. */
class BesideStockTest {
  public static class Widget {
    Long id;
    String shortName = "w";

    public String getShortName() {
      return shortName;
    }
  }

  interface StockWidgets extends BaseMapper<Widget> {}

  interface Widgets extends FutureMapper<Widget> {}

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup.schema(
                  "create table widget (id ${serial}, short_name varchar(9))",
                  "create table new_widget (id bigint primary key, shortName varchar(9))"));

  @DbTest
  void petrelIsBuiltSecond(Db db) {
    stock(db);
    check(db, petrel(db));
  }

  @DbTest
  void petrelIsBuiltFirst(Db db) {
    TableInfoHelper.remove(Widget.class);
    Widgets widgets = petrel(db);
    stock(db);
    check(db, widgets);
  }

  private static void check(Db db, Widgets widgets) {
    Widget old = new Widget();
    // This is how Db and Model find their session.
    try (SqlSession session = GlobalConfigUtils.currentSessionFactory(Widget.class).openSession()) {
      StockWidgets stock = session.getMapper(StockWidgets.class);
      stock.insert(old);
      assertThat(old.id).as("stock's ids count up").isOne();
      assertThat(stock.selectCount(named())).isOne();
    }
    assertThat(TableInfoHelper.getTableInfo("widget").getEntityType()).isEqualTo(Widget.class);

    Widget moved = new Widget();
    await(widgets.insert(moved));
    assertThat(moved.id).as("Petrel's ids are assigned").isGreaterThan(1L << 40);
    assertThat(await(widgets.selectCount(named()))).isOne();
    assertThat(db.count("new_widget")).isOne();
  }

  private static LambdaQueryWrapper<Widget> named() {
    return Wrappers.<Widget>lambdaQuery().eq(Widget::getShortName, "w");
  }

  private static Widgets petrel(Db db) {
    return db.with(
            setup ->
                setup
                    .mappers(Widgets.class)
                    .configuration(mybatis -> mybatis.setMapUnderscoreToCamelCase(false))
                    .globalConfig(global -> global.getDbConfig().setTablePrefix("new_")))
        .mapper(Widgets.class);
  }

  private static void stock(Db db) {
    TestDatabase database = db.database();
    UnpooledDataSource source =
        new UnpooledDataSource(
            db.pick("org.postgresql.Driver", "com.mysql.cj.jdbc.Driver"),
            database.url(),
            database.user(),
            database.password());
    source.setAutoCommit(true);
    MybatisConfiguration configuration =
        new MybatisConfiguration(new Environment("stock", new ManagedTransactionFactory(), source));
    GlobalConfig global = GlobalConfigUtils.getGlobalConfig(configuration).setBanner(false);
    global.getDbConfig().setIdType(IdType.AUTO);
    // Without these, stock scans the network interfaces.
    global.getSequence().setWorkerId(1L);
    global.getSequence().setDatacenterId(1L);
    configuration.addMapper(StockWidgets.class);
    new MybatisSqlSessionFactoryBuilder().build(configuration);
  }
}
