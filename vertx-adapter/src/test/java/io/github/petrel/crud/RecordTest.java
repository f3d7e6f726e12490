package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.annotation.Version;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.handlers.JacksonTypeHandler;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.util.List;
import org.apache.ibatis.annotations.Select;
import org.junit.jupiter.api.extension.RegisterExtension;

class RecordTest {
  @TableName("gull")
  record Gull(
      String name,
      @TableField("wing_cm") int span,
      @TableId(type = IdType.AUTO) Long id,
      @TableField(fill = FieldFill.INSERT) String createdBy,
      @Version Integer version) {}

  @TableName(value = "gull", autoResultMap = true)
  record Tagged(
      @TableField(value = "name", typeHandler = JacksonTypeHandler.class) List<String> tags,
      Long id) {}

  record Count(long total, String name) {}

  interface Gulls extends FutureMapper<Gull> {
    @Select("select name, count(*) from gull group by name order by name")
    Future<List<Count>> counts();

    @Select("select name, wing_cm as span, version, created_by, id from gull order by id")
    ReadStream<Gull> all();
  }

  interface TaggedGulls extends FutureMapper<Tagged> {}

  private static final Gull ANN = new Gull("Ann", 90, 1L, "x", 1);

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Gulls.class, TaggedGulls.class)
                  .globalConfig(global -> global.setMetaObjectHandler(new Filler(() -> "clerk")))
                  .schema(
                      "create table gull (id ${serial}, name varchar(20), wing_cm int, created_by varchar(9), version int)")
                  .rows(
                      "insert into gull (name, wing_cm, created_by, version) values ('Ann', 90, 'x', 1)"));

  @DbTest
  void componentsGetTheirColumnsByName(Db db) {
    Gulls gulls = db.mapper(Gulls.class);
    assertThat(await(gulls.selectById(1))).isEqualTo(ANN);
    assertThat(await(collect(gulls.all()))).containsExactly(ANN);
    assertThat(await(gulls.counts())).containsExactly(new Count(1, "Ann"));
    assertThat(await(gulls.selectList(Wrappers.<Gull>query().select("version", "name"))))
        .containsExactly(new Gull("Ann", 0, null, null, 1));
  }

  @DbTest
  void accessorsNameColumns(Db db) {
    Gulls gulls = db.mapper(Gulls.class);
    assertThat(
            await(
                gulls.selectList(
                    Wrappers.<Gull>lambdaQuery()
                        .eq(Gull::name, "Ann")
                        .and(inner -> inner.in(Gull::span, 90, 91))
                        .orderByAsc(Gull::id))))
        .containsExactly(ANN);
    assertThat(await(gulls.lambdaUpdate().set(Gull::span, 95).eq(Gull::id, 1).update())).isTrue();
    assertThat(await(gulls.lambdaQuery().select(Gull::span).one()).span()).isEqualTo(95);
  }

  @DbTest
  void anInsertIsStoredAndCanGiveItsId(Db db) {
    Gulls gulls = db.mapper(Gulls.class);
    Gull bob = new Gull("Bob", 80, null, null, 1);
    assertThat(await(gulls.insert(bob)) + await(gulls.insert(List.of(bob, bob)))).isEqualTo(3);
    Gull stored = await(gulls.insertAndGet(bob));
    assertThat(stored)
        .isEqualTo(new Gull("Bob", 80, 5L, "clerk", 1))
        .isEqualTo(await(gulls.selectById(5)));
    assertThat(db.count("gull where created_by = 'clerk'")).isEqualTo(4);

    TaggedGulls tagged = db.mapper(TaggedGulls.class);
    Tagged assigned = await(tagged.insertAndGet(new Tagged(List.of("a"), null)));
    assertThat(assigned.id()).isGreaterThan(1L << 40);
    assertThat(await(tagged.selectById(assigned.id()))).isEqualTo(assigned);
  }

  @DbTest
  void anUpdateChecksAndRaisesTheVersion(Db db) {
    Gulls gulls = db.mapper(Gulls.class);
    Gull changed = new Gull("Anne", 91, 1L, null, 1);
    assertThat(List.of(await(gulls.updateById(changed)), await(gulls.updateById(changed))))
        .containsExactly(1, 0);
    assertThat(await(gulls.insertOrUpdate(new Gull("Anna", 92, 1L, null, 2)))).isTrue();
    assertThat(await(gulls.selectById(1))).isEqualTo(new Gull("Anna", 92, 1L, "x", 3));
  }
}
