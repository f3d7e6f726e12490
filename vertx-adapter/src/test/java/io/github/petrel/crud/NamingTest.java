package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Table and column names that depend on settings or on the database. */
class NamingTest {
  static class OrderLine {
    @TableId(type = IdType.AUTO)
    Long id;

    String unitName = "kg";

    String getUnitName() {
      return unitName;
    }
  }

  @TableName("line")
  static class Named extends OrderLine {}

  @TableName(value = "line", keepGlobalPrefix = true)
  static class Prefixed extends OrderLine {}

  @TableName(value = "line", schema = "${schema}")
  static class InSchema extends OrderLine {}

  @TableName("\"order\"")
  static class Keywords {
    @TableId(value = "\"key\"", type = IdType.AUTO)
    Long key;

    @TableField("\"desc\"")
    String desc = "first";

    @TableField("\"Group\"")
    String team = "blue";
  }

  @TableName("`order`")
  static class Backticks {
    @TableId(value = "`key`", type = IdType.AUTO)
    Long key;

    @TableField("`desc`")
    String desc = "first";

    @TableField("`Group`")
    String team = "blue";
  }

  interface Lines extends FutureMapper<OrderLine> {}

  interface NamedLines extends FutureMapper<Named> {}

  interface PrefixedLines extends FutureMapper<Prefixed> {}

  interface SchemaLines extends FutureMapper<InSchema> {}

  interface KeywordRows extends FutureMapper<Keywords> {}

  interface BacktickRows extends FutureMapper<Backticks> {}

  private static final String COLUMNS = " (id ${serial}, unit_name varchar(9))";

  @RegisterExtension static final Fixture FIXTURE = new Fixture(setup -> {});

  @DbTest
  void thePrefixAppliesUnlessTheTableIsNamed(Db db) {
    Db prefixed =
        db.with(
            setup ->
                setup
                    .mappers(Lines.class, NamedLines.class, PrefixedLines.class)
                    .globalConfig(global -> global.getDbConfig().setTablePrefix("t_"))
                    .schema(
                        "create table t_order_line" + COLUMNS,
                        "create table line" + COLUMNS,
                        "create table t_line" + COLUMNS));
    roundTrip(prefixed, Lines.class, OrderLine::new, "t_order_line");
    roundTrip(prefixed, NamedLines.class, Named::new, "line");
    roundTrip(prefixed, PrefixedLines.class, Prefixed::new, "t_line");
  }

  @DbTest
  void aSchemaQualifiesTheTable(Db db) {
    String schema = db.pick("depot", db.database().name());
    db.execute(db.pick("create schema if not exists depot", "do 0"));
    Db qualified =
        db.with(
            setup ->
                setup
                    .mappers(SchemaLines.class)
                    .configuration(mybatis -> mybatis.getVariables().put("schema", schema))
                    .schema("create table " + schema + ".line" + COLUMNS));
    roundTrip(qualified, SchemaLines.class, InSchema::new, schema + ".line");
  }

  @DbTest
  void withoutCamelCaseColumnsAreNamedAsFields(Db db) {
    Db plain =
        db.with(
            setup ->
                setup
                    .mappers(Lines.class)
                    .configuration(mybatis -> mybatis.setMapUnderscoreToCamelCase(false))
                    .schema("create table order_line (id ${serial}, unitName varchar(9))"));
    roundTrip(plain, Lines.class, OrderLine::new, "order_line");
    assertThat(
            plain.readsAsStock(
                Lines.class,
                (Lines lines) ->
                    lines.selectCount(
                        Wrappers.<OrderLine>lambdaQuery().eq(OrderLine::getUnitName, "kg"))))
        .isEqualTo(3);
  }

  @DbTest
  void quotedKeywords(Db db) {
    String table = "create table `order` (`key` ${serial}, `desc` text, `Group` text)";
    Db quoted =
        db.with(
            setup ->
                setup
                    .mappers(setup.pick(KeywordRows.class, BacktickRows.class))
                    .schema(setup.pick(table.replace('`', '"'), table)));
    if (db.engine() == Engine.POSTGRESQL) {
      roundTrip(quoted, KeywordRows.class, Keywords::new, "\"order\"");
    } else {
      roundTrip(quoted, BacktickRows.class, Backticks::new, "`order`");
    }
  }

  private static <T, M extends FutureMapper<T>> void roundTrip(
      Db db, Class<M> type, Supplier<T> entity, String table) {
    db.actsAsStock(
        type,
        mapper -> {
          List<T> made = Stream.generate(entity).limit(4).toList();
          await(mapper.insert(made.get(0)));
          await(mapper.insert(made.subList(1, 4)));
          return List.of(
              made,
              await(mapper.updateById(made.get(0))),
              await(mapper.deleteById(made.get(3))),
              await(mapper.selectById(2)),
              await(mapper.selectByIds(List.of(3))),
              await(mapper.selectPage(Page.of(1, 2), null)).getTotal());
        });
    FutureMapper<T> mapper = db.mapper(type);
    assertThat(await(mapper.upsert(await(mapper.selectById(1))))).isOne();
    assertThat(db.count(table)).isEqualTo(3);
  }
}
