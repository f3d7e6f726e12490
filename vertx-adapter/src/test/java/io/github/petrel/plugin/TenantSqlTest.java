package io.github.petrel.plugin;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Users' own SQL in a tenant view gives what the same SQL gives in a database that holds this
 * tenant's rows alone.
 */
class TenantSqlTest {
  private static final List<String> QUERIES =
      List.of(
          "select body from note where id = 1 or id = 4",
          "select body from note n where not n.id > 9 or n.id < 0",
          "select a.body, b.body as other from note a, note b",
          "select a.body, b.body as other from note a join note b on a.id < b.id",
          "select a.body, b.body as other from note a join note b using (folder_id)",
          "select a.body, b.body as other from note a cross join note b",
          "select f.title, n.body from folder f left join note n on n.folder_id = f.id",
          "select f.title, n.body from folder f left join note n using (id)",
          "select f.title, n.body from note n right join folder f on n.folder_id = f.id",
          "select a.body, b.body as other from note a left join note b on b.id = a.id + 2 or b.id = 5",
          "select a.body, b.body as other from note a right join note b on b.id = a.id + 2",
          "select f.title, b.body from folder f left join (note a join note b on a.id < b.id)"
              + " on a.folder_id = f.id",
          "select title, (select max(body) from note) as m from folder",
          "select title from folder where exists (select 1 from note where body = 'b4')",
          "select title from folder where id + 3 in (select id from note)",
          "select title from folder where id + 3 > all (select id from note)",
          "select title from folder where id between 1 and (select count(*) - 2 from note)",
          "select case when (select count(*) from note) > 3 then 'many' else 'few' end as m",
          "select coalesce((select body from note where id = 4), 'none') as m",
          "select f.title from folder f join folder g on g.id = (select count(*) - 1 from note)",
          "select title from folder group by title having count(*) + 3 > (select count(*) from note)",
          "select title from folder order by (select count(*) from note where id = folder.id + 3 and id <> 5) desc, id desc limit 1",
          "select body from (select * from note) t",
          "select body from note union all select body from note",
          "with mine as (select body from note) select body from mine",
          "with note as (select body from note) select body from note",
          "with recursive up (n) as (select min(id) from note union all"
              + " select note.id from note join up on note.id = up.n + 1) select n from up",
          "select body from note -- to the end");

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> Notes.describe(setup.petrel(petrel -> petrel.tenancy("tenant_id", "folder"))));

  /** A condition that the server takes and JSqlParser does not. */
  static String unparsable(Db db) {
    return db.pick("id operator(pg_catalog.>) 0", "id mod 9 > 0");
  }

  @DbTest(styles = Style.FUTURE)
  void queriesSeeOnlyTheTenantsRows(Db db) {
    FutureSql sql = db.petrel().tenant(1L).mapper(FutureSql.class);
    Map<String, Object> seen = new LinkedHashMap<>();
    for (String query : QUERIES) {
      seen.put(
          query,
          await(
              sql.selectList(query)
                  .<Object>map(rows -> sorted(rows.stream().map(TenantSqlTest::cells)))
                  .otherwise(Throwable::toString)));
    }
    db.execute("delete from note where tenant_id <> 1");
    Map<String, Object> expected = new LinkedHashMap<>();
    QUERIES.forEach(query -> expected.put(query, sorted(db.query(query).stream())));
    assertThat(seen).containsAllEntriesOf(expected);
  }

  @DbTest
  void writesReadAndChangeOnlyTheTenantsRows(Db db) {
    FutureSql sql = db.petrel().tenant(1L).mapper(FutureSql.class);
    List<List<String>> others = db.query("select * from note where tenant_id = 2");
    Map<String, Integer> counts = new LinkedHashMap<>();
    counts.put("insert into note (body) values ('x'), ('y')", 2);
    counts.put("insert into note (body) select body from note where id < 6", 3);
    counts.put("insert into note (body) select title from folder union select 'z'", 3);
    counts.put("insert into folder (id, title) select id + 10, body from note where id < 6", 3);
    counts.put(
        "update folder set title = (select max(body) from note where id < 6) where id = 1", 1);
    counts.put("update note set body = 'u' where id = 1 or id = 4", 1);
    counts.put(
        db.pick(
            "update note set body = 'j' from note o where o.id = note.id + 2 and o.id < 6",
            "update note join note o on o.id = note.id + 2 set note.body = 'j' where o.id < 6"),
        1);
    counts.put(
        db.pick(
            "delete from note using note o where o.id = note.id + 2 and o.id < 6",
            "delete note from note join note o on o.id = note.id + 2 where o.id < 6"),
        1);
    counts.put("delete from note", 10);
    counts.forEach(
        (write, count) -> assertThat(await(sql.update(write))).as(write).isEqualTo(count));
    assertThat(db.query("select * from note")).isEqualTo(others);
    assertThat(db.column("select title from folder where id = 1")).containsExactly("a3");
  }

  @DbTest
  void whatCannotBeFilteredIsRefused(Db db) {
    FutureSql sql = db.petrel().tenant(1L).mapper(FutureSql.class);
    Map<String, List<String>> before = db.contents();
    assertThat(db.count("note where " + unparsable(db))).isEqualTo(5);
    for (String write :
        List.of(
            "delete from note where " + unparsable(db),
            "truncate table note",
            "drop table note",
            "insert into note values (9, 'x', 1, 2)",
            "insert into note (body, tenant_id) values ('x', 2)",
            "insert into note (body, tenant_id) select body, 2 from note",
            "insert into note (id, body) values (4, 'x') "
                + db.pick("on conflict (id) do update set", "on duplicate key update")
                + " body = 'x'",
            db.pick(
                "update note set (body, tenant_id) = ('x', 2)",
                "replace into note (id, body) values (4, 'x')"))) {
      assertThat(failure(MappingException.class, sql.update(write)))
          .as(write)
          .hasMessageContaining("Sql.update");
    }
    assertThat(db.contents()).isEqualTo(before);
  }

  @DbTest
  void aTextTenantIsBoundNotPasted(Db db) {
    db.execute("create table memo (body varchar(9), tenant_id varchar(30))");
    for (String tenant : List.of("o'brien", "x' or '1' = '1")) {
      FutureSql sql = db.petrel().tenant(tenant).mapper(FutureSql.class);
      await(sql.update("insert into memo (body) values (?)", "m"));
      assertThat(
              await(sql.selectList(String.class, "select tenant_id from memo where body = ?", "m")))
          .containsExactly(tenant);
    }
  }

  private static Collection<?> cells(Map<String, Object> row) {
    return row == null ? List.of() : row.values();
  }

  /** Map rows have neither nulls nor a column order, so the comparison leaves out both. */
  private static List<String> sorted(Stream<? extends Collection<?>> rows) {
    return rows.map(
            row -> row.stream().filter(Objects::nonNull).map(Object::toString).sorted().toList())
        .map(Object::toString)
        .sorted()
        .toList();
  }
}
