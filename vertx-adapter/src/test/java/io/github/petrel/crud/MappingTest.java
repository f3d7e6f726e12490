package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.FieldStrategy;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.OrderBy;
import com.baomidou.mybatisplus.annotation.SqlCondition;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.Tx;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.extension.RegisterExtension;

class MappingTest {
  static class Base {
    @TableId(value = "part_no", type = IdType.AUTO)
    Long number;

    String inherited;
  }

  @TableName(value = "parts", excludeProperty = "excluded")
  static class Part extends Base {
    static String ignoredStatic = "static";

    @TableField("label_text")
    String label;

    @TableField(exist = false)
    String absent = "absent";

    @TableField(select = false)
    String secret;

    @TableField(update = "%s+1")
    Integer edits;

    @TableField(condition = SqlCondition.LIKE)
    String remark;

    transient String scratch = "scratch";
    String excluded = "excluded";
    int amount = -1;
    boolean sold;

    String getLabel() {
      return label;
    }
  }

  static class Strategies {
    @TableId(type = IdType.INPUT)
    Integer id;

    @TableField(insertStrategy = FieldStrategy.ALWAYS, updateStrategy = FieldStrategy.ALWAYS)
    String a;

    @TableField(
        insertStrategy = FieldStrategy.NOT_EMPTY,
        updateStrategy = FieldStrategy.NOT_EMPTY,
        whereStrategy = FieldStrategy.NOT_EMPTY)
    String b;

    @TableField(
        insertStrategy = FieldStrategy.NEVER,
        updateStrategy = FieldStrategy.NEVER,
        whereStrategy = FieldStrategy.NEVER)
    String c;

    String d;

    static Strategies of(int id, String value) {
      Strategies entity = new Strategies();
      entity.id = id;
      entity.a = value;
      entity.b = value;
      entity.c = value;
      entity.d = value;
      return entity;
    }
  }

  @TableName("parts")
  static class Sorted {
    @OrderBy(sort = 2)
    @TableId
    Long partNo;

    @OrderBy(asc = true, sort = 1)
    Integer amount;
  }

  interface Parts extends FutureMapper<Part> {}

  interface StrategyRows extends FutureMapper<Strategies> {}

  interface SortedParts extends FutureMapper<Sorted> {}

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Parts.class, StrategyRows.class, SortedParts.class)
                  .schema(
                      "create table parts (part_no ${serial}, inherited text, label_text text,"
                          + " secret text, edits int default 0, remark text, amount int,"
                          + " sold boolean)",
                      "create table strategies (id int primary key, a varchar(9) default 'a',"
                          + " b varchar(9) default 'b', c varchar(9) default 'c',"
                          + " d varchar(9) default 'd')")
                  .rows(
                      "insert into parts (label_text, secret, remark, amount, sold) values"
                          + " ('bolt', 's', 'very small', 7, true), ('nut', 's', 'big', null, null),"
                          + " ('pin', 's', 'small', 2, false), ('cog', 's', 'odd', 7, false)"));

  @DbTest
  void renamedInheritedAndUnmappedFields(Db db) {
    Part stored =
        db.actsAsStock(
            Parts.class,
            parts -> {
              Part part = new Part();
              part.inherited = "base";
              part.label = "axle";
              part.secret = "hidden";
              part.absent = "changed";
              part.scratch = "changed";
              part.excluded = "changed";
              part.sold = true;
              await(parts.insert(part));
              return await(parts.selectById(part.number));
            });
    assertThat(Arrays.asList(stored.inherited, stored.label, stored.secret, stored.scratch))
        .containsExactly("base", "axle", null, "scratch");
    db.readsAsStock(
        Parts.class,
        parts ->
            parts.selectList(
                Wrappers.<Part>lambdaQuery().select(Part::getLabel).eq(Part::getLabel, "nut")));
  }

  @DbTest
  void nullLeavesAPrimitiveFieldAlone(Db db) {
    assertThat(db.readsAsStock(Parts.class, (Parts parts) -> parts.selectById(2)).amount)
        .isEqualTo(-1);
  }

  @DbTest
  void anUpdateExpressionReplacesTheValue(Db db) {
    db.actsAsStock(
        Parts.class,
        parts -> {
          Part part = await(parts.selectById(1));
          part.edits = 40;
          return List.of(await(parts.updateById(part)), await(parts.updateById(List.of(part))));
        });
    assertThat(db.column("select edits from parts where part_no = 1")).containsExactly("2");
  }

  @DbTest
  void aFieldsConditionAppliesToAnExample(Db db) {
    Part example = new Part();
    example.remark = "small";
    example.amount = 2;
    Function<Parts, Future<List<Part>>> select = parts -> parts.selectList(Wrappers.query(example));
    assertThat(db.readsAsStock(Parts.class, select)).hasSize(1);
    assertThat(await(db.petrel().transaction((Tx tx) -> select.apply(tx.mapper(Parts.class)))))
        .hasSize(1);
  }

  @DbTest
  void fieldStrategies(Db db) {
    List<String> values = Arrays.asList(null, "", "x");
    db.actsAsStock(
        StrategyRows.class,
        rows -> {
          List<Object> seen = new ArrayList<>();
          for (int i = 0; i < values.size(); i++) {
            await(rows.insert(Strategies.of(i, values.get(i))));
            await(rows.insert(List.of(Strategies.of(10 + i, values.get(i)))));
            await(rows.insert(Strategies.of(20 + i, "old")));
            await(rows.updateById(Strategies.of(20 + i, values.get(i))));
            seen.add(await(rows.selectList(Wrappers.query(Strategies.of(i, values.get(i))))));
          }
          return seen;
        });
  }

  @DbTest
  void orderByAnnotationsYieldToTheCallersOrder(Db db) {
    db.readsAsStock(SortedParts.class, parts -> parts.selectList(null));
    db.readsAsStock(
        SortedParts.class, parts -> parts.selectMaps(Wrappers.<Sorted>query().gt("amount", 1)));
    db.readsAsStock(SortedParts.class, parts -> parts.selectPage(Page.of(2, 2), null));
    db.readsAsStock(
        SortedParts.class,
        parts -> parts.selectList(Wrappers.<Sorted>query().orderByAsc("part_no")));
  }
}
