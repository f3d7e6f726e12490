package io.github.petrel.crud;

import static io.github.petrel.crud.People.names;
import static io.github.petrel.crud.People.where;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.core.error.TooManyResultsException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReadTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(People::describe);

  @DbTest
  void byId(Db db) {
    assertThat(db.readsAsStock(People.class, (People people) -> people.selectById(1L)).name)
        .isEqualTo("Ann");
    assertThat(db.readsAsStock(People.class, (People people) -> people.selectById(3)).age).isNull();
    assertThat(db.readsAsStock(People.class, (People people) -> people.selectById(99))).isNull();
  }

  @DbTest
  void byIdsGivesEachRowOnce(Db db) {
    People people = db.mapper(People.class);
    List<Long> ids = List.of(4L, 2L, 99L, 2L);
    List<String> expected = names(db.stock(People.class).selectByIds(ids));
    assertThat(expected).hasSize(2);
    assertThat(names(people.selectByIds(ids))).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(names(people.selectBatchIds(ids))).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(names(people.selectByIds(Arrays.asList(2, null, 4L))))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @DbTest
  void byMapTakesNullAsIsNull(Db db) {
    Map<String, Object> columns = new HashMap<>(Map.of("city", "Oslo"));
    assertThat(db.readsAsStock(People.class, (People people) -> people.selectByMap(columns)))
        .hasSize(2);
    columns.put("age", null);
    assertThat(db.readsAsStock(People.class, (People people) -> people.selectByMap(columns)))
        .hasSize(1);
    assertThat(db.readsAsStock(People.class, (People people) -> people.selectByMap(Map.of())))
        .hasSize(5);
  }

  @DbTest
  void byEntity(Db db) {
    Person example = Person.of(null, null, 30, null);
    assertThat(
            db.readsAsStock(
                People.class, (People people) -> people.selectList(Wrappers.query(example))))
        .hasSize(2);
    db.readsAsStock(
        People.class,
        people ->
            people.selectList(Wrappers.query(example).eq("city", "Bonn").or().eq("name", "Bob")));
    db.readsAsStock(
        People.class,
        people -> people.selectList(Wrappers.lambdaQuery(Person.of(2L, "Bob", null, null))));
  }

  @DbTest
  void withoutConditionsEveryRowMatches(Db db) {
    List<Wrapper<Person>> none =
        Arrays.asList(null, where(), Wrappers.emptyWrapper(), Wrappers.query(new Person()));
    for (Wrapper<Person> wrapper : none) {
      assertThat(db.readsAsStock(People.class, (People people) -> people.selectList(wrapper)))
          .hasSize(5);
      assertThat(db.readsAsStock(People.class, (People people) -> people.selectCount(wrapper)))
          .isEqualTo(5);
    }
  }

  @DbTest
  void one(Db db) {
    db.readsAsStock(People.class, people -> people.selectOne(where().eq("name", "Bob")));
    db.readsAsStock(People.class, people -> people.selectOne(where().eq("name", "Nobody")));
    db.readsAsStock(People.class, people -> people.selectOne(where().orderByDesc("id"), false));
    db.readsAsStock(People.class, people -> people.selectOne(where().last("limit 1"), false));
    People people = db.mapper(People.class);
    assertThat(failure(TooManyResultsException.class, people.selectOne(where().eq("age", 30))))
        .hasMessageContaining("People.selectOne");
    assertThat(failure(TooManyResultsException.class, people.selectOne(null, true)).sql())
        .contains("SELECT");
  }

  @DbTest
  void existsAndCount(Db db) {
    assertThat(
            db.readsAsStock(People.class, (People people) -> people.exists(where().gt("age", 44))))
        .isTrue();
    assertThat(
            db.readsAsStock(People.class, (People people) -> people.exists(where().gt("age", 45))))
        .isFalse();
    for (String column : List.of("age", "distinct city")) {
      db.readsAsStock(People.class, people -> people.selectCount(where().select(column)));
    }
    db.readsAsStock(People.class, people -> people.exists(where().select("age").eq("id", 3)));
  }

  @DbTest
  void mapsAndObjects(Db db) {
    db.readsAsStock(People.class, people -> people.selectMaps(null));
    db.readsAsStock(
        People.class, people -> people.selectMaps(where().select("name as who", "age")));
    db.readsAsStock(People.class, people -> people.selectObjs(null));
    db.readsAsStock(People.class, people -> people.selectObjs(where().select("age", "name")));
    db.readsAsStock(People.class, people -> people.selectObjs(where().select("max(age)")));
  }

  @DbTest
  void aRowOfNullsIsANullElement(Db db) {
    assertThat(
            db.readsAsStock(
                People.class, (People people) -> people.selectList(where().select("age"))))
        .containsNull();
    db.readsAsStock(People.class, people -> people.selectMaps(where().select("city")));
    db.readsAsStock(People.class, people -> people.selectOne(where().select("age").eq("id", 3)));
  }

  @DbTest
  void listsAreTheCallersToChange(Db db) {
    People people = db.mapper(People.class);
    for (List<Person> list :
        List.of(await(people.selectList(null)), await(people.selectByIds(List.of())))) {
      assertThat(list.add(new Person())).isTrue();
    }
    assertThat(await(people.selectById(1))).isNotSameAs(await(people.selectById(1)));
  }

  @DbTest
  void resultsAndFailuresArriveOnTheCallersContext(Db db) {
    People people = db.mapper(People.class);
    List<Supplier<Future<?>>> calls =
        List.of(
            () -> people.selectById(1),
            () -> people.selectByIds(List.of()),
            () -> people.selectPage(Page.of(2, 2), null),
            () -> people.insert(List.of(Person.named("Fay"), Person.named("Gus"))),
            () -> people.insert(Person.named("Ann")),
            () -> people.updateById((Person) null));
    for (Supplier<Future<?>> call : calls) {
      boolean same =
          onLoop(
              () -> {
                Context caller = Vertx.currentContext();
                return call.get()
                    .transform(done -> Future.succeededFuture(Vertx.currentContext() == caller));
              });
      assertThat(same).isTrue();
    }
  }
}
