package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A page's total is the number of rows that the query gives without a page. */
class PageTotalTest {
  interface Queries {
    @Select("${sql}")
    Future<IPage<Map<String, Object>>> page(
        IPage<Map<String, Object>> page, @Param("sql") String sql, @Param("n") int n);

    @Select("select count(*) + 100 from person")
    Future<Long> ownCount();
  }

  private static final List<String> QUERIES =
      List.of(
          "select p.name from person p left join person q on q.city = p.city",
          "select p.id, q.id from person p join person q on q.age = p.age",
          "select * from person p left join person q on q.age = p.age",
          "select distinct city from person order by city",
          "select distinct p.city, q.city from person p, person q",
          "select city, count(*) as n from person group by city having count(*) >= #{n} order by n",
          "select max(age) from person",
          "select name, row_number() over (order by id) from person",
          "select id + #{n} as shifted from person order by shifted",
          "select name from person order by case when id = #{n} then 0 else 1 end, id",
          "select name from person order by 1",
          "select name from person union all select city from person order by name",
          "(select id from person) union (select age from person)",
          "with adult as (select * from person where age > #{n}) select name from adult",
          "select name from (select * from person order by id limit 3) t",
          "select name from person order by id limit 4",
          "select name, (select count(*) from person q where q.id > p.id) from person p",
          "select 'order by ?' as words from person -- to the end",
          "select name from person;",
          "select name from person for update");

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(setup -> People.describe(setup.mappers(Queries.class)));

  @DbTest
  void forAnyQuery(Db db) {
    Queries queries = db.mapper(Queries.class);
    List<String> all = new ArrayList<>(QUERIES);
    all.addAll(
        db.pick(
            List.of(
                "select generate_series(1, 3) from person",
                "select distinct on (city) name from person order by city, id"),
            List.of(
                "select age as a from person having a > 20",
                "select city, count(*) from person group by city with rollup")));
    for (String sql : all) {
      int rows = db.query(sql.replace("#{n}", "1")).size();
      for (int current = 1; current <= 2; current++) {
        IPage<Map<String, Object>> page = await(queries.page(Page.of(current, 1), sql, 1));
        assertThat(page.getTotal()).as(sql).isEqualTo(rows);
        assertThat(page.getRecords()).as(sql).hasSize(current <= rows ? 1 : 0);
      }
    }
  }

  @DbTest
  void orderItemsSortJoinsAndUnionsWithoutBreakingTheCount(Db db) {
    Map<String, String> orders =
        Map.of(
            "select p.name from person p join person q on q.age = p.age", "p.name",
            "select name as who from person union select city from person where id = 1", "who",
            "select city, count(*) as n from person group by city order by city", "n");
    orders.forEach(
        (sql, column) ->
            db.readsAsStock(
                Queries.class,
                queries ->
                    queries.page(
                        Page.<Map<String, Object>>of(1, 2).addOrder(OrderItem.desc(column)),
                        sql,
                        1)));
  }

  @DbTest
  void aCountIdNamesTheCountStatement(Db db) {
    Page<Map<String, Object>> page = Page.of(1, 9);
    page.setCountId("ownCount");
    assertThat(await(db.mapper(Queries.class).page(page, "select id from person", 1)).getTotal())
        .isEqualTo(105);
  }
}
