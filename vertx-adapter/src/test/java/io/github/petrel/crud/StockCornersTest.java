package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableLogic;
import com.baomidou.mybatisplus.annotation.Version;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.inner.OptimisticLockerInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Setup;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.reflection.factory.DefaultObjectFactory;
import org.apache.ibatis.session.RowBounds;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Rarer uses that work in stock. */
class StockCornersTest {
  static class Draft {
    Long id;
    String code;
    @Version Integer rev;
    @TableLogic Integer deleted;

    @TableField(fill = FieldFill.UPDATE)
    String updatedBy;

    String getCode() {
      return code;
    }
  }

  interface Drafts extends FutureMapper<Draft> {
    @Select("select rev from draft order by id")
    Future<byte[]> revs();

    @Select("select code from draft order by id")
    ReadStream<String> codes(RowBounds bounds);

    @Select("select code from draft order by id")
    Future<List<String>> listed();
  }

  @SuppressWarnings("serial")
  static final class Linking extends DefaultObjectFactory {
    @Override
    protected Class<?> resolveInterface(Class<?> type) {
      return type == List.class ? CopyOnWriteArrayList.class : super.resolveInterface(type);
    }
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Drafts.class)
                  .plugin(new OptimisticLockerInnerInterceptor(true))
                  .globalConfig(global -> global.setMetaObjectHandler(new Filler(() -> "clerk")))
                  .petrel(builder -> builder.fetchSize(2))
                  .schema(
                      "create table draft (id bigint primary key, code varchar(9), rev int, deleted int default 0, updated_by varchar(9))")
                  .rows(
                      "insert into draft (id, code, rev) select seq, concat('c', seq), seq + 6 from "
                          + Setup.numbers(1, 6)));

  @DbTest
  void aByteArrayOfNumbersHasAByteForEachRow(Db db) {
    assertThat(db.readsAsStock(Drafts.class, Drafts::revs)).containsExactly(7, 8, 9, 10, 11, 12);
  }

  @DbTest
  void aCountIgnoresItsOrder(Db db) {
    assertThat(
            await(
                db.mapper(Drafts.class)
                    .selectCount(
                        Wrappers.<Draft>query().gt("id", 2).orderByAsc("code").last("limit 1"))))
        .isEqualTo(4);
  }

  @DbTest
  void theWrapperModeLockNeedsNothingElseToSet(Db db) {
    int rows =
        db.actsAsStock(
            Drafts.class,
            drafts ->
                await(drafts.update(null, Wrappers.update(new Draft()).eq("id", 1).eq("rev", 7))));
    assertThat(rows).isOne();
    assertThat(db.column("select rev from draft where id = 1")).containsExactly("8");
  }

  @DbTest
  void deleteByIdsFillsTheEntitiesInItsList(Db db) {
    Draft deleted =
        db.actsAsStock(
            Drafts.class,
            drafts -> {
              Draft draft = new Draft();
              draft.id = 1L;
              await(drafts.deleteByIds(List.of(draft)));
              return draft;
            });
    assertThat(deleted.updatedBy).isEqualTo("clerk");
  }

  @DbTest
  void aStreamKeepsToItsRowBounds(Db db) {
    assertThat(await(collect(db.mapper(Drafts.class).codes(new RowBounds(3, 2)))))
        .containsExactly("c4", "c5");
    assertThat(await(collect(db.mapper(Drafts.class).codes(new RowBounds(5, 9)))))
        .containsExactly("c6");
  }

  @DbTest
  void anObjectFactoryMakesTheLists(Db base) {
    Db db =
        base.with(setup -> setup.configuration(mybatis -> mybatis.setObjectFactory(new Linking())));
    assertThat(db.readsAsStock(Drafts.class, Drafts::listed))
        .isInstanceOf(CopyOnWriteArrayList.class);
    assertThat(await(db.mapper(Drafts.class).selectList(null)))
        .isInstanceOf(CopyOnWriteArrayList.class);
  }

  @DbTest
  void adHocSqlIsPaged(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    String select = "select code from draft where id > ? order by id";
    Page<String> codes = await(sql.selectPage(Page.<String>of(2, 2), String.class, select, 1));
    assertThat(codes.getRecords()).containsExactly("c4", "c5");
    assertThat(codes.getTotal()).isEqualTo(5);
    assertThat(await(sql.selectPage(Page.<Map<String, Object>>of(3, 2), select, 1)).getRecords())
        .containsExactly(Map.of("code", "c6"));
  }

  @DbTest(styles = Style.FUTURE)
  void aLambdaInAChainIsToldFromAMethodReference(Db db) {
    Drafts drafts = db.mapper(Drafts.class);
    assertThatThrownBy(() -> drafts.lambdaUpdate().set(draft -> draft.getCode(), "x"))
        .hasMessageContaining("method reference");
    assertThatThrownBy(() -> drafts.lambdaQuery().select(true, draft -> draft.getCode()))
        .hasMessageContaining("method reference");
  }
}
