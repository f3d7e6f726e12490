package io.github.petrel.mysql;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.MARIADB;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureSql;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.page.Keyset;
import io.github.petrel.core.page.KeysetPage;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Statements;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What goes wrong when MySQL prepares a statement that was written for literals. */
class TextProtocolTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Items::describe);

  @DbTest(engines = MARIADB)
  void aMarkerDoesNotKeepTheTypeOfItsFirstValue(Db db) {
    List<Object> outcome =
        db.actsAsStock(
            Items.class,
            items ->
                List.of(
                    await(items.selectCount(code(42))),
                    await(items.selectCount(code("nobody"))),
                    await(items.deleteById(4L)),
                    await(items.delete(code(42))),
                    await(items.delete(code("007"))),
                    await(items.write("update item set code = #{v[0]} where id = 1", List.of(5))),
                    await(
                        items.write(
                            "update item set code = #{v[0]} where id = 1", List.of("0123")))));
    assertThat(outcome).containsExactly(0L, 0L, 1, 0, 1, 1, 1);
    assertThat(db.column("select code from item order by id")).containsExactly("0123", "07");
  }

  @DbTest(engines = MARIADB)
  void aValueHasItsColumnsNewTypeRightAfterAMigration(Db db) {
    Items items = db.mapper(Items.class);
    await(items.insert(Item.zipped(5, "99")));
    db.execute("alter table item modify zip varchar(10)");
    await(items.insert(Item.zipped(6, "01234")));
    assertThat(await(items.selectById(6L)).zip).isEqualTo("01234");
    db.execute("alter table item modify zip int");
  }

  @DbTest(engines = MARIADB)
  void aValueInAnExpressionIsItsLiteral(Db db) {
    assertThat(texts(db, "select ifnull(qty, #{v[0]}) from item where id = 1", "none"))
        .containsExactly("none");
    assertThat(texts(db, "select #{v[0]} + #{v[1]}", 9007199254740993L, 0))
        .containsExactly("9007199254740993");
    assertThat(texts(db, "select price * #{v[0]} from item where id = 1", 3))
        .containsExactly("4.50");
    assertThat(texts(db, "select 1 -#{v[0]} -#{v[1]}", -1, new BigDecimal("-0.50")))
        .containsExactly("2.50");
    db.readsAsStock(
        Items.class,
        items ->
            items.rows(
                "select #{v[0]} a, #{v[1]} b, #{v[2]} c, #{v[3]} d, #{v[4]} e, #{v[5]} f, #{v[6]} g, #{v[7]}",
                List.of(
                    1.5,
                    1e20,
                    0.1f,
                    true,
                    new byte[] {0, 39},
                    LocalDate.of(2024, 2, 29),
                    1e-9,
                    7)));
  }

  @DbTest(engines = MARIADB)
  void aMarkerWorksWhereOnlyALiteralMayStand(Db db) {
    assertThat(texts(db, "select id, qty from item order by #{v[0]}", 2))
        .containsExactly("1", "4", "3", "2");
    assertThat(texts(db, "select id from item where code like \"%\"#{v[0]}\"%\" order by id", "07"))
        .containsExactly("2", "3");
    assertThat(texts(db, "select group_concat(id order by id separator #{v[0]}) from item", "'|"))
        .containsExactly("1'|2'|3'|4");
    assertThat(
            texts(
                db,
                "select date_format(made, #{v[0]}) m from item where id < 4 group by date_format(made, #{v[0]}) order by m",
                "%Y-%m"))
        .containsExactly("2024-01", "2024-02");
    assertThat(
            texts(
                db,
                "select id from item where id > 1 /*!50000 and qty = #{v[0]} */ limit #{v[1]}",
                2,
                5))
        .containsExactly("3");
    if (db.isMysql()) {
      assertThat(texts(db, "select doc->>#{v[0]} from item where id = 1", "$.p"))
          .containsExactly("0.0001");
    }
  }

  @DbTest(engines = MARIADB)
  void statementsThatCannotBePreparedRun(Db db) {
    Items items = db.mapper(Items.class);
    await(items.write("lock tables item write", List.of()));
    await(items.write("unlock tables", List.of()));
    await(
        items.write(
            "create trigger doubled before insert on item for each row begin set new.qty = 2; set new.code = 'made'; end",
            List.of()));
    await(items.insert(Item.zipped(5, "1")));
    db.execute("drop trigger doubled");
    assertThat(db.query("select qty, code from item where id = 5"))
        .containsExactly(List.of("2", "made"));
  }

  @DbTest(engines = MARIADB)
  void theConnectionHasTheCollationOfConnectorJ(Db db) {
    texts(db, "select @@collation_connection");
    texts(db, "select #{v[0]} = #{v[1]}", "\uD83D\uDC26", "\uD83D\uDE00");
    if (db.isMysql()) {
      assertThat(texts(db, "select #{v[0]} = #{v[1]}", "\uD83D\uDC26", "\uD83D\uDE00"))
          .containsExactly("0");
      db.execute(
          "update item set code = '2' where id = 4",
          "create or replace view kinds as select 'a' kind");
      assertThat(texts(db, "select a.id from item a join item b on a.code = cast(b.id as char)"))
          .containsExactly("4");
      assertThat(texts(db, "select kind from kinds where kind = #{v[0]}", "a"))
          .containsExactly("a");
    }
  }

  @DbTest(engines = MARIADB)
  void jsonAndGeometryArriveAsTheServerSentThem(Db db) {
    List<Item> read =
        db.readsAsStock(
            Items.class,
            items ->
                items.selectList(
                    Wrappers.<Item>query().select("id", "doc", "pos").orderByAsc("id")));
    assertThat(read.get(0).doc).isEqualTo("{\"p\": 0.0001}");
    assertThat(read.get(1).doc).contains("19.90");
    assertThat(read.get(2).doc).contains("12345678901234567890.123456789");
    assertThat(read.get(0).pos).hasSize(25);
    db.readsAsStock(
        Items.class, items -> items.rows("select doc, pos from item order by id", List.of()));

    read.get(0).id = 5L;
    await(db.mapper(Items.class).insert(read.get(0)));
    assertThat(db.column("select st_astext(pos) from item where id = 5"))
        .containsExactly("POINT(1 2)");
  }

  @DbTest(engines = MARIADB)
  void aStreamGivesTheCellsOfAList(Db db) {
    String sql =
        """
        select item.*, cast(-id as signed) minus, cast(18446744073709551615 as unsigned) most,
          qty / 7e0 ratio, round(qty / 7e0, 2) rounded, cast('12:34:56' as time) clock,
          date(made) dated, made + interval 1 microsecond fine, b'101' bits, null nothing
        from item where id < #{v[0]} order by id""";
    Items items = db.mapper(Items.class);
    assertThat(await(collect(items.streamed(sql, List.of(9)))))
        .hasSize(4)
        .usingRecursiveComparison()
        .isEqualTo(await(items.rows(sql, List.of(9))));
  }

  @DbTest(engines = MARIADB)
  void aPageMayAskForFoundRows(Db db) {
    for (String tail : List.of("", " limit 3")) {
      String sql = "select sql_calc_found_rows id, upper(code) big from item order by id" + tail;
      Page<Map<String, Object>> page = await(db.mapper(Items.class).paged(Page.of(2, 2), sql));
      assertThat(page.getTotal()).isEqualTo(tail.isEmpty() ? 4 : 3);
      assertThat(page.getRecords().get(0)).containsEntry("id", 3L);
    }
  }

  @DbTest(engines = MARIADB)
  void aKeysetOnAFloatSkipsAndRepeatsNoRow(Db db) {
    db.execute(
        "update item set weight = 1.2345670 + id * 0.0000002",
        "alter table item modify weight float not null");
    Items items = db.with(setup -> {}).mapper(Items.class);
    List<Long> ids = new ArrayList<>();
    String token = null;
    do {
      KeysetPage<Item> page =
          await(items.selectKeyset(Keyset.of(1, OrderItem.desc("weight")).after(token), null));
      page.records().forEach(item -> ids.add(item.id));
      token = page.nextToken();
    } while (token != null && ids.size() < 9);
    db.execute("alter table item modify weight float");
    assertThat(ids).containsExactly(4L, 3L, 2L, 1L);
  }

  @DbTest(engines = MARIADB)
  void aDateThatNoCalendarHasIsText(Db db) {
    Items items =
        db.with(setup -> setup.urlOptions("sessionVariables=sql_mode=ALLOW_INVALID_DATES"))
            .mapper(Items.class);
    await(
        items.write(
            "update item set day = elt(id, '2020-00-00', '2020-02-31', '0000-00-00')", List.of()));
    String sql = "select day from item where id < 4 order by id";
    assertThat(await(items.texts(sql, List.of())))
        .containsExactly("2020-00-00", "2020-02-31", null);
    assertThat(failure(MappingException.class, items.rows(sql, List.of())))
        .hasMessageContaining("day");
    failure(MappingException.class, collect(items.streamed(sql, List.of())));
  }

  @DbTest(engines = MARIADB)
  void aStatementCannotLeaveATransactionOpenForLaterCalls(Db db) {
    Items items = db.mapper(Items.class);
    for (String opening : List.of("begin", "set autocommit = 0")) {
      assertThat(failure(PetrelException.class, items.write(opening, List.of())))
          .hasMessageContaining("transaction(...)");
      await(items.write("update item set qty = ifnull(qty, 0) + 1 where id = 1", List.of()));
    }
    assertThat(db.column("select qty from item where id = 1")).containsExactly("2");
  }

  @DbTest(engines = MARIADB)
  void anErrorHoldsTheMarkersAndNoValue(Db db) {
    Items items = db.mapper(Items.class);
    for (String sql :
        List.of("select from item where code = #{v[0]}", "select 1 from item limit #{v[0]}")) {
      PetrelException error = failure(PetrelException.class, items.rows(sql, List.of("s3cret's")));
      assertThat(error.sql()).endsWith("?");
      assertThat(error).hasMessageContaining("syntax").message().doesNotContain("s3cret");
      assertThat(error.getCause()).hasMessageNotContaining("s3cret");
    }
    String twice = "select * from (select #{v[0]}, #{v[0]}) t";
    assertThat(failure(PetrelException.class, items.rows(twice, List.of("s3cret".repeat(9)))))
        .hasMessageNotContaining("s3cret");
    assertThat(
            failure(
                MappingException.class,
                db.mapper(FutureSql.class).selectOne(Integer.class, "select ?", "s3cret")))
        .hasMessageNotContaining("s3cret");
  }

  @DbTest(engines = MARIADB)
  void aListenerGetsTheMarkers(Db db) {
    Statements sent = new Statements();
    Items items =
        db.with(setup -> setup.petrel(builder -> builder.listener(sent))).mapper(Items.class);
    assertThat(sent.during(() -> await(items.selectCount(code("s3cret")))))
        .singleElement()
        .asString()
        .endsWith("(code = ?)");
  }

  private static QueryWrapper<Item> code(Object value) {
    return Wrappers.<Item>query().eq("code", value);
  }

  private static List<String> texts(Db db, String sql, Object... values) {
    return db.readsAsStock(Items.class, items -> items.texts(sql, List.of(values)));
  }
}
