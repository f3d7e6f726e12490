package io.github.petrel.crud;

import static io.github.petrel.crud.People.where;
import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

class WriteTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(People::describe);

  @DbTest
  void insertWritesTheIdBackAndLeavesNullsToTheDefault(Db db) {
    db.actsAsStock(
        People.class,
        people -> {
          Person fay = Person.named("Fay");
          Person gus = Person.of(40L, "Gus", 3, "");
          return List.of(await(people.insert(fay)), fay, await(people.insert(gus)), gus);
        });
    assertThat(db.column("select city from person where id = 6")).containsExactly("Lima");
  }

  @DbTest
  void theAllColumnFormsWriteNulls(Db db) {
    People people = db.mapper(People.class);
    Person fay = Person.named("Fay");
    assertThat(await(people.insertAllColumn(fay))).isOne();
    assertThat(await(people.updateAllColumnById(Person.of(1L, "Anna", null, null)))).isOne();
    assertThat(db.column("select id from person where age is null and city is null order by id"))
        .containsExactly("1", fay.id.toString());
  }

  @DbTest
  void updateByIdSkipsNullsAndCountsMatchedRows(Db db) {
    List<Integer> counts =
        db.actsAsStock(
            People.class,
            people ->
                List.of(
                    await(people.updateById(Person.of(1L, null, 31, null))),
                    await(people.updateById(Person.of(2L, "Bob", 17, "Rome"))),
                    await(people.updateById(Person.of(99L, "Zed", 1, null)))));
    assertThat(counts).containsExactly(1, 1, 0);
  }

  @DbTest
  void updateByEntityAndWrapper(Db db) {
    db.actsAsStock(
        People.class,
        people ->
            List.of(
                await(people.update(Person.of(9L, null, 1, null), where().eq("city", "Oslo"))),
                await(
                    people.update(
                        Person.of(null, null, null, "Kyiv"),
                        Wrappers.<Person>update().set("age", null).eq("name", "Bob"))),
                await(people.update(null, Wrappers.update(Person.named("Dee")).set("age", 2))),
                await(people.update(Wrappers.<Person>update().set("name", "Eva").eq("id", 5)))));
    int all =
        db.actsAsStock(
            People.class, people -> await(people.update(Person.of(null, null, 7, null), null)));
    assertThat(all).isEqualTo(5);
  }

  @DbTest
  void everyDelete(Db db) {
    List<Function<People, Future<Integer>>> deletes =
        List.of(
            people -> people.deleteById(1L),
            people -> people.deleteById(99),
            people -> people.deleteById(Person.of(2L, "ignored", null, null)),
            people -> people.deleteById(3L, false),
            people -> people.deleteById(Person.of(3L, null, null, null), true),
            people -> people.deleteByIds(List.of(1L, 2L, 2L, 99L)),
            people -> people.deleteByIds(List.of(Person.of(4L, null, null, null), 5L), false),
            people -> people.deleteBatchIds(Set.of(3)),
            people -> people.deleteByMap(Collections.singletonMap("age", null)),
            people -> people.delete(Wrappers.query(Person.of(null, null, 30, null))),
            people -> people.delete(null));
    for (Function<People, Future<Integer>> delete : deletes) {
      db.actsAsStock(People.class, people -> await(delete.apply(people)));
    }
    assertThat(db.count("person")).isZero();
  }

  @DbTest
  void insertOrUpdateLooksForTheId(Db db) {
    db.actsAsStock(
        People.class,
        people ->
            Stream.of(
                    Person.named("Fay"),
                    Person.of(1L, null, 31, null),
                    Person.of(70L, "Gus", null, null))
                .map(person -> List.of(await(people.insertOrUpdate(person)), person))
                .toList());
    assertThat(db.count("person")).isEqualTo(7);
  }

  @DbTest
  void textThatLooksLikeSqlIsOnlyText(Db db) {
    List<String> names = List.of("'; -- ?", "#{id} ${id}", "\\ \" $1 {0}", "海燕 🐦");
    db.actsAsStock(
        People.class,
        people ->
            names.stream()
                .map(
                    name -> {
                      await(people.insert(Person.named(name)));
                      return await(people.selectOne(where().eq("name", name)));
                    })
                .toList());
    assertThat(db.column("select name from person where id > 5 order by id")).isEqualTo(names);
  }
}
