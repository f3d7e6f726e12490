package io.github.petrel.crud;

import static io.github.petrel.crud.People.where;
import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.conditions.interfaces.Compare;
import com.baomidou.mybatisplus.core.conditions.interfaces.Func;
import com.baomidou.mybatisplus.core.conditions.interfaces.Join;
import com.baomidou.mybatisplus.core.conditions.interfaces.Nested;
import com.baomidou.mybatisplus.core.conditions.query.LambdaQueryWrapper;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.conditions.update.LambdaUpdateWrapper;
import com.baomidou.mybatisplus.core.conditions.update.UpdateWrapper;
import com.baomidou.mybatisplus.core.toolkit.support.SFunction;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WrapperOperatorTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(People::describe);

  private static final Operators<String, QueryWrapper<Person>> QUERY = byName(QueryWrapper::new);
  private static final Operators<String, UpdateWrapper<Person>> UPDATE = byName(UpdateWrapper::new);
  private static final Operators<SFunction<Person, ?>, LambdaQueryWrapper<Person>> LAMBDA_QUERY =
      byLambda(LambdaQueryWrapper::new);
  private static final Operators<SFunction<Person, ?>, LambdaUpdateWrapper<Person>> LAMBDA_UPDATE =
      byLambda(LambdaUpdateWrapper::new);

  @Test
  void noOperatorIsLeftOut() {
    Set<String> tested = new HashSet<>(Set.of("groupBy", "having"));
    tested.addAll(QUERY.conditions.keySet());
    tested.addAll(QUERY.orders.keySet());
    assertThat(
            Stream.<Class<?>>of(Compare.class, Func.class, Join.class, Nested.class)
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .map(Method::getName))
        .isSubsetOf(tested);
  }

  @DbTest
  void selectsAsStockInsideAndOutsideATransaction(Db db) {
    selects(db, QUERY);
    selects(db, LAMBDA_QUERY);
  }

  @DbTest
  void updatesAsStock(Db db) {
    updates(db, UPDATE, () -> UPDATE.empty.get().setIncrBy("id", 10));
    updates(db, LAMBDA_UPDATE, () -> LAMBDA_UPDATE.empty.get().setIncrBy(Person::getId, 10));
  }

  @DbTest
  void groups(Db db) {
    db.readsAsStock(
        People.class,
        people ->
            people.selectMaps(
                where().select("age", "count(*) as n").groupBy("age").having("count(*) > {0}", 1)));
    db.readsAsStock(
        People.class,
        people ->
            people.selectList(
                new LambdaQueryWrapper<Person>()
                    .select(Person::getCity)
                    .isNotNull(Person::getCity)
                    .groupBy(Person::getCity)
                    .orderByAsc(Person::getCity)));
  }

  @DbTest
  void choosesColumns(Db db) {
    db.readsAsStock(
        People.class, people -> people.selectList(where().select("id", "name as city")));
    db.readsAsStock(
        People.class,
        people -> people.selectList(where().select(Person.class, field -> field.isCharSequence())));
  }

  @DbTest
  void assigns(Db db) {
    db.actsAsStock(
        People.class,
        people ->
            Stream.<Wrapper<Person>>of(
                    new UpdateWrapper<Person>().set("city", null).set(false, "age", 1).eq("id", 1),
                    new UpdateWrapper<Person>().set("age", 8, "jdbcType=INTEGER").eq("id", 3),
                    new UpdateWrapper<Person>().setSql("age = age * {0}", 2).lt("age", 20),
                    new UpdateWrapper<Person>().setIncrBy("age", 3).setDecrBy(false, "age", 1),
                    new UpdateWrapper<Person>().setDecrBy("age", 2).eq("id", 4),
                    new LambdaUpdateWrapper<Person>()
                        .setIncrBy(Person::getAge, new BigDecimal("1E+1"))
                        .set(Person::getCity, "Kyiv")
                        .eq(Person::getId, 5),
                    new UpdateWrapper<Person>().eq("id", 2).lambda().setDecrBy(Person::getAge, 1L))
                .map(wrapper -> await(people.update(wrapper)))
                .toList());
  }

  @DbTest
  void anEmptyInMatchesNoRowAndAnEmptyNotInExcludesNone(Db db) {
    People people = db.mapper(People.class);
    assertThat(await(people.selectList(where().in("age", List.of())))).isEmpty();
    assertThat(await(people.selectCount(where().in("name")))).isZero();
    assertThat(await(people.selectCount(where().notIn("age", List.of())))).isEqualTo(5);
    assertThat(await(people.selectCount(where().not(n -> n.in("age", List.of()))))).isEqualTo(5);
    assertThat(await(people.selectCount(where().in("age + id", List.of()).or().eq("id", 1))))
        .isOne();
    assertThat(await(people.selectPage(Page.of(2, 2), where().notIn("city"))).getTotal())
        .isEqualTo(5);
    assertThat(await(people.delete(where().lambda().in(Person::getId, List.of())))).isZero();
    assertThat(db.count("person")).isEqualTo(5);
  }

  private static <R, W extends AbstractWrapper<Person, R, W>> void selects(
      Db db, Operators<R, W> operators) {
    Map<String, Consumer<W>> all = new LinkedHashMap<>(operators.conditions);
    all.putAll(operators.orders);
    all.forEach(
        (name, operator) -> {
          Function<People, Future<List<Person>>> select =
              people -> people.selectList(operators.empty.get().func(operator));
          List<Person> expected = await(select.apply(db.stock(People.class)));
          List<Person> outside = await(select.apply(db.mapper(People.class)));
          List<Person> inside =
              await(db.petrel().transaction(tx -> select.apply(tx.mapper(People.class))));
          assertThat(List.of(outside, inside))
              .as(name)
              .usingRecursiveComparison()
              .ignoringCollectionOrderInFieldsMatchingRegexes(
                  operators.orders.containsKey(name) ? "none" : ".*")
              .isEqualTo(List.of(expected, expected));
        });
  }

  private static <R, W extends AbstractWrapper<Person, R, W>> void updates(
      Db db, Operators<R, W> operators, Supplier<W> assigning) {
    db.actsAsStock(
        People.class,
        people -> {
          Map<String, Object> outcomes = new LinkedHashMap<>();
          operators.conditions.forEach(
              (name, operator) -> {
                W wrapper = assigning.get().func(operator);
                int count = await(people.update(wrapper));
                outcomes.put(name, List.of(count, db.column("select id from person order by id")));
              });
          return outcomes;
        });
  }

  private static <W extends AbstractWrapper<Person, String, W>> Operators<String, W> byName(
      Supplier<W> empty) {
    return new Operators<>(empty, "name", "age", "city");
  }

  private static <W extends AbstractWrapper<Person, SFunction<Person, ?>, W>>
      Operators<SFunction<Person, ?>, W> byLambda(Supplier<W> empty) {
    return new Operators<SFunction<Person, ?>, W>(
        empty, Person::getName, Person::getAge, Person::getCity);
  }
}
