package io.github.petrel.blocking;

import static io.github.petrel.blocking.Side.alike;
import static io.github.petrel.blocking.Side.sqlError;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.blocking.scanned.Scanned;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.cursor.Cursor;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.executor.BatchResult;
import org.apache.ibatis.session.RowBounds;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.StringTypeHandler;
import org.junit.jupiter.api.extension.RegisterExtension;

class MapperTest {
  record Name(String name, Long id) {}

  interface Plain {
    @Select("select count(*) from author")
    int count();

    @Select("select id, name from author where id = 1")
    Name first();

    @Select("select count(*) from author")
    Future<Long> countLater();
  }

  public static final class Reversed extends StringTypeHandler {

    @Override
    public void setNonNullParameter(PreparedStatement statement, int at, String text, JdbcType type)
        throws SQLException {
      statement.setString(at, new StringBuilder(text).reverse().toString());
    }
  }

  @TableName("author")
  static class Coded {
    Long id;

    @TableField(typeHandler = Reversed.class)
    String name;

    String getName() {
      return name;
    }
  }

  interface Codeds extends BaseMapper<Coded> {}

  @RegisterExtension static final Fixture FIXTURE = Library.fixture(setup -> {});

  @DbTest
  void resultKindsAreStocks(Db db) {
    alike(
        db,
        side -> {
          Authors authors = side.mapper(Authors.class);
          List<Author> handled = new ArrayList<>();
          authors.each(
              row -> {
                handled.add(row.getResultObject());
                if (handled.size() == 3) {
                  row.stop();
                }
              });
          authors.selectList(
              Wrappers.<Author>query().orderByDesc("id"),
              row -> handled.add(row.getResultObject()));
          IPage<Author> page = authors.after(Page.of(2, 1), 1);
          return List.of(
              handled,
              authors.some(new RowBounds(1, 1)),
              authors.byName(),
              authors.named("bob"),
              authors.named("no"),
              page.getRecords(),
              page.getTotal(),
              authors.selectByIds(Set.of(2L)));
        });
  }

  @DbTest
  void aFlagInAMapIsABooleanUnlessTheCallIsReactive(Db db) {
    Map<String, Object> row =
        alike(
            db,
            side ->
                side.mapper(Authors.class).selectMaps(Wrappers.<Author>query().eq("id", 1)).get(0));
    assertThat(row).containsEntry("active", true);
    assertThat(await(db.mapper(Library.Reactive.class).selectMaps(null)).get(0))
        .containsEntry("active", db.<Object>pick(true, 1));
    Db numbers = db.with(setup -> setup.urlOptions(setup.pick("", "tinyInt1isBit=false")));
    alike(numbers, side -> side.mapper(Authors.class).selectMaps(null));
  }

  @DbTest
  void aWrappersValueDoesNotGetItsFieldsHandler(Db db) {
    List<Coded> found =
        alike(
            db.with(setup -> setup.mappers(Codeds.class)),
            side -> {
              Codeds codeds = side.mapper(Codeds.class);
              codeds.update(
                  Wrappers.lambdaUpdate(Coded.class)
                      .set(Coded::getName, "abc")
                      .eq(Coded::getName, "ann"));
              return codeds.selectList(Wrappers.lambdaQuery(Coded.class).eq(Coded::getName, "abc"));
            });
    assertThat(found).hasSize(1);
  }

  @DbTest
  void aCursorReadsInFetchesAndFreesItsConnection(Db db) throws IOException {
    alike(
        db,
        side ->
            side.transaction(
                () ->
                    Library.names(
                        StreamSupport.stream(side.mapper(Authors.class).all().spliterator(), false)
                            .toList())));
    Authors authors =
        db.with(setup -> setup.petrel(petrel -> petrel.maxConnections(1).fetchSize(2)))
            .mapper(Authors.class);
    try (Cursor<Author> partly = authors.all()) {
      assertThat(partly.iterator().next().name).isEqualTo("ann");
    }
    List<Author> all = new ArrayList<>();
    authors.all().forEach(all::add);
    assertThat(Library.names(all)).containsExactly("ann", "bob", "cy");
    assertThat(authors.selectCount(null)).isEqualTo(3);
  }

  @DbTest
  void batchMethodsGiveStocksResults(Db db) {
    alike(
        db,
        side -> {
          Authors authors = side.mapper(Authors.class);
          List<Author> added = Author.named("d", "e", "f");
          added.get(1).active = false;
          List<BatchResult> results = new ArrayList<>(authors.insert(added, 2));
          List<Author> all = authors.selectList(Wrappers.<Author>query().orderByAsc("id"));
          all.forEach(author -> author.name += "!");
          results.addAll(authors.updateById(all));
          results.addAll(authors.insertOrUpdate(List.of(all.get(0), new Author("g"))));
          results.addAll(authors.insertOrUpdate(Author.named("h"), (session, author) -> true));
          return List.of(
              added,
              all,
              results.stream().map(BatchResult::getUpdateCounts).toList(),
              authors.deleteByIds(all.subList(0, 2)));
        });
  }

  @DbTest
  void aFailedBatchLeavesNoRowAndNoKey(Db db) {
    List<Author> added = Author.named("d", "e", "ann");
    assertThat(sqlError(() -> db.mapper(Authors.class).insert(added, 1)))
        .contains(PersistenceException.class, db.pick("23505", "23000"));
    assertThat(Library.stored(db)).containsExactly("ann", "bob", "cy");
    assertThat(added).extracting(Author::getId).containsOnlyNulls();
  }

  @DbTest
  void aStaleEntityKeepsItsVersion(Db db) {
    Authors authors = db.mapper(Authors.class);
    Author stale = authors.selectById(1);
    Author fresh = authors.selectById(2);
    db.execute("update author set version = 2 where id = 1");
    stale.name = "lost";
    assertThat(authors.updateById(stale)).isZero();
    authors.updateById(List.of(stale, fresh, stale));
    assertThat(List.of(stale.version, fresh.version)).containsExactly(1, 2);
    assertThat(Library.stored(db)).doesNotContain("lost");
  }

  @DbTest
  void aNullMapOrAnOrderExpressionIsRefused(Db db) {
    Authors authors = db.mapper(Authors.class);
    assertThatThrownBy(() -> authors.deleteByMap(null))
        .isInstanceOf(PersistenceException.class)
        .hasMessageContaining("is null");
    Page<Author> page = new Page<Author>(1, 2).addOrder(OrderItem.asc("id,(select 1)"));
    assertThatThrownBy(() -> authors.selectPage(page, null))
        .isInstanceOf(PersistenceException.class)
        .hasMessageContaining("order");
    assertThat(authors.selectByIds(List.of())).isEmpty();
    assertThat(db.count("author")).isEqualTo(3);
  }

  @DbTest
  void aFoldedPageCountsParents(Db db) {
    IPage<Author> page = db.mapper(Authors.class).joined(Page.of(1, 1));
    assertThat(page.getTotal()).isEqualTo(3);
    assertThat(page.getRecords().get(0).books)
        .extracting(Book::getTitle)
        .containsExactly("a1", "a2");
  }

  @DbTest
  void aKeySelectedAfterwardsIsTheConnectionsOwn(Db db) {
    Author added =
        alike(
            db,
            side -> {
              Author author = new Author("d");
              side.mapper(Authors.class).insertWithKeyAfter(author);
              return author;
            });
    assertThat(added.id).isEqualTo(4);
  }

  @DbTest
  void errorsAreThoseThatStockCodeCatches(Db db) {
    alike(
        db,
        side -> {
          Authors authors = side.mapper(Authors.class);
          return List.of(
              sqlError(() -> authors.insert(new Author("ann"))),
              sqlError(() -> authors.insert(new Author("x".repeat(30)))),
              sqlError(() -> authors.selectList(Wrappers.<Author>query().eq("nothing", 1))),
              catchThrowable(() -> authors.selectOne(null)).getClass());
        });
  }

  @DbTest
  void whatAHandlerThrowsIsTheCause(Db db) {
    Db failing =
        db.with(
            setup ->
                setup.plugin(
                    Library.tenantLine(
                        () -> {
                          throw new IllegalCallerException("no tenant");
                        })));
    Class<?> cause =
        alike(
            failing,
            side ->
                catchThrowable(() -> side.mapper(Authors.class).selectById(1))
                    .getCause()
                    .getClass());
    assertThat(cause).isEqualTo(IllegalCallerException.class);
  }

  @DbTest
  void aPlainMapperMayHaveMethodsOfBothKinds(Db db) {
    Plain plain =
        db.with(setup -> setup.petrel(petrel -> petrel.mappers(Plain.class))).mapper(Plain.class);
    assertThat(plain.count()).isEqualTo(3);
    assertThat(plain.first()).isEqualTo(new Name("ann", 1L));
    assertThat(onLoop(plain::countLater)).isEqualTo(3);
  }

  @DbTest(styles = Style.FUTURE)
  void onlyScanBlockingFindsBlockingMappers(Db db) {
    String scanned = Scanned.class.getPackageName();
    assertThat(
            await(db.build(setup -> setup.petrel(petrel -> petrel.scanBlocking(scanned))))
                .mappers())
        .contains(Scanned.class);
    assertThat(
            failure(
                ConfigurationException.class,
                db.build(setup -> setup.petrel(petrel -> petrel.scan(scanned)))))
        .hasMessageContaining("no mapper");
  }

  @DbTest(styles = Style.FUTURE)
  void aPackageInMyBatisConfigHasItsBlockingMappers(Db db) {
    JsonObject config =
        JsonObject.of("mybatis-plus.config-location", "classpath:scanned-config.xml");
    assertThat(await(db.build(setup -> setup.petrel(petrel -> petrel.config(config)))).mappers())
        .contains(Scanned.class);
  }
}
