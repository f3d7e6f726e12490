package io.github.petrel.blocking;

import static io.github.petrel.blocking.Side.alike;
import static io.github.petrel.blocking.Side.sqlError;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.mapping.StatementType;
import org.junit.jupiter.api.extension.RegisterExtension;

class ProcedureTest {
  interface Calls {
    void add(Map<String, Object> parameters);

    void twice(Map<String, Object> parameters);

    List<List<?>> bothSets(long id);

    List<Author> linkedSets(long id);

    void cursor(Map<String, Object> parameters);

    List<Map<String, Object>> escapes(String pattern);
  }

  interface CallsLater {
    @Update(
        "{call add_author(#{name}, #{count, mode=INOUT, jdbcType=INTEGER}, #{made, mode=OUT, jdbcType=TIMESTAMP, javaType=java.time.LocalDateTime})}")
    @Options(statementType = StatementType.CALLABLE)
    Future<Void> add(Map<String, Object> parameters);

    @Select("select {fn ucase(name)} from author where id = {fn length(#{text})}")
    Future<String> escaped(String text);
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      Library.fixture(
          setup ->
              setup
                  .mappers(Calls.class)
                  .petrel(petrel -> petrel.mappers(CallsLater.class))
                  .urlOptions(setup.pick("escapeSyntaxCallMode=callIfNoReturn", "useSSL=false"))
                  .schema(
                      setup.pick(
                          new String[] {
                            "create procedure add_author(n varchar, inout c int, out made timestamp) language plpgsql as $$ begin"
                                + " insert into author (name) values (n); select c + count(*) into c from author; made := '2020-01-02 03:04:05'; end $$",
                            "create function twice(n int) returns int language sql as 'select 2 * n'",
                            "create function authors_after(n bigint) returns refcursor language plpgsql as $$ declare c refcursor; begin"
                                + " open c for select * from author where id > n order by id; return c; end $$"
                          },
                          new String[] {
                            "create procedure add_author(n varchar(20), inout c int, out made datetime) begin"
                                + " insert into author (name) values (n); select c + count(*) into c from author; set made = '2020-01-02 03:04:05'; end",
                            "create function twice(n int) returns int deterministic return 2 * n",
                            "create procedure both_sets(n bigint) begin select * from author where id = n; select * from book where author_id = n order by id; end"
                          })));

  private static Map<String, Object> adding(String name) {
    return new HashMap<>(Map.of("name", name, "count", 10));
  }

  @DbTest
  void parametersGoInAndComeOutAsInStock(Db db) {
    List<Map<String, Object>> all =
        alike(
            db,
            side -> {
              List<Map<String, Object>> maps = List.of(adding("d"), adding("it's"), adding(""));
              side.mapper(Calls.class).add(maps.get(0));
              side.transaction(
                  () -> {
                    side.mapper(Calls.class).add(maps.get(1));
                    return true;
                  });
              side.mapper(Calls.class).twice(maps.get(2));
              return maps;
            });
    assertThat(all).extracting(map -> map.get("count")).containsExactly(14, 15, 20);
    alike(db, side -> sqlError(() -> side.mapper(Calls.class).add(adding("ann"))));
  }

  @DbTest
  void severalResultSetsAreMappedAsInStock(Db db) {
    alike(db, side -> side.mapper(Calls.class).bothSets(1));
    List<Author> linked = alike(db, side -> side.mapper(Calls.class).linkedSets(1));
    assertThat(linked.get(0).books).extracting(Book::getTitle).containsExactly("a1", "a2");
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void aCursorComesOutAsRows(Db db) {
    Function<Calls, Object> call =
        calls -> {
          Map<String, Object> parameters = new HashMap<>(Map.of("id", 1L));
          calls.cursor(parameters);
          return parameters.get("authors");
        };
    Object rows = alike(db, side -> side.transaction(() -> call.apply(side.mapper(Calls.class))));
    assertThat((List<?>) rows).hasSize(2);
    assertThat(call.apply(db.mapper(Calls.class))).usingRecursiveComparison().isEqualTo(rows);
  }

  @DbTest
  void escapesMeanWhatTheyDoToTheDrivers(Db db) {
    List<List<?>> found =
        alike(
            db,
            side ->
                List.of(
                    side.mapper(Calls.class).escapes("a!_%"),
                    side.mapper(Calls.class).escapes("a%")));
    assertThat(found).extracting(List::size).containsExactly(0, 2);
  }

  @DbTest
  void reactiveMappersHaveThemToo(Db db) {
    Map<String, Object> parameters = adding("d");
    onLoop(() -> db.mapper(CallsLater.class).add(parameters));
    assertThat(parameters)
        .containsEntry("count", 14)
        .containsEntry("made", LocalDateTime.of(2020, 1, 2, 3, 4, 5));
    failure(DuplicateKeyException.class, db.mapper(CallsLater.class).add(adding("d")));
    assertThat(await(db.mapper(CallsLater.class).escaped("xx"))).isEqualTo("BOB");
  }
}
