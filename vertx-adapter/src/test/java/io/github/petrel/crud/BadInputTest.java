package io.github.petrel.crud;

import static io.github.petrel.crud.People.where;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.conditions.query.LambdaQueryWrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Each mistake names the method and the cause, changes no row, and leaves the next call working.
 */
class BadInputTest {
  @TableName("person")
  static class Keyless {
    String name = "Fay";
  }

  interface KeylessRows extends FutureMapper<Keyless> {}

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              People.describe(
                  setup.mappers(KeylessRows.class).petrel(petrel -> petrel.maxConnections(1))));

  @DbTest
  void aNullOrEmptyListTouchesNoRow(Db db) {
    People people = db.mapper(People.class);
    for (List<Long> ids :
        Arrays.asList(null, List.<Long>of(), Collections.<Long>singletonList(null))) {
      assertThat(await(people.selectByIds(ids))).isEmpty();
      assertThat(await(people.selectBatchIds(ids))).isEmpty();
      assertThat(await(people.deleteByIds(ids))).isZero();
      assertThat(await(people.deleteByIds(ids, false))).isZero();
      assertThat(await(people.deleteBatchIds(ids))).isZero();
    }
    assertThat(db.count("person")).isEqualTo(5);
  }

  @DbTest
  void aMissingIdWithExactValues(Db base) {
    Db db = base.with(setup -> setup.petrel(builder -> builder.exactValues(true)));
    People people = db.mapper(People.class);
    Person noId = Person.named("Zed");
    refused(db, () -> people.selectById(null), "People.selectById", "id");
    refused(db, () -> people.deleteById((Serializable) null), "People.deleteById", "id");
    refused(db, () -> people.deleteById(noId), "People.deleteById", "id");
    refused(db, () -> people.updateById(noId), "People.updateById", "id");
    refused(db, () -> people.updateByIdOrFail(noId), "People.updateByIdOrFail", "id");
    refused(db, () -> people.updateAllColumnById(noId), "People.updateAllColumnById", "id");
    refused(db, () -> people.updateById(List.of(Person.of(1L, "Al", 1, null), noId)), "id");
  }

  @DbTest
  void aMissingArgumentOrNothingToSet(Db db) {
    People people = db.mapper(People.class);
    refused(db, () -> people.insert((Person) null), "People.insert", "null");
    refused(db, () -> people.insertOrUpdate((Person) null), "People.insertOrUpdate", "null");
    refused(db, () -> people.upsert((Person) null), "People.upsert", "null");
    refused(db, () -> people.insert(Arrays.asList(Person.named("Fay"), null)), "null");
    refused(db, () -> people.insert(List.of(Person.named("Fay")), 0), "batchSize");
    refused(
        db, () -> people.updateById(Person.of(1L, null, null, null)), "People.updateById", "set");
    refused(db, () -> people.update(where().eq("id", 1)), "People.update", "set");
    refused(db, () -> people.update(null, null), "People.update", "set");
    refused(db, () -> people.deleteByMap(null), "People.deleteByMap", "null");
  }

  @DbTest
  void anEntityWithoutAKeyWorksExceptById(Db db) {
    KeylessRows rows = db.mapper(KeylessRows.class);
    refused(db, () -> rows.selectById(1), "KeylessRows.selectById", "Keyless", "@TableId");
    refused(db, () -> rows.deleteByIds(List.of(1)), "KeylessRows.deleteByIds", "@TableId");
    refused(db, () -> rows.updateById(new Keyless()), "KeylessRows.updateById", "@TableId");
    refused(db, () -> rows.insertOrUpdate(new Keyless()), "@TableId");
    refused(db, () -> rows.upsert(new Keyless()), "@TableId");
    db.actsAsStock(
        KeylessRows.class,
        mapper -> List.of(await(mapper.insert(new Keyless())), await(mapper.selectCount(null))));
  }

  @DbTest
  void aLambdaThatIsNoMethodReference(Db db) {
    LambdaQueryWrapper<Person> wrapper = where().lambda().eq(person -> person.name, "Ann");
    for (int repeat = 0; repeat < 2; repeat++) {
      refused(
          db, () -> db.mapper(People.class).delete(wrapper), "People.delete", "method reference");
    }
  }

  @DbTest
  void aHavingThatStockWouldDrop(Db db) {
    refused(
        db, () -> db.mapper(People.class).selectCount(where().having("count(*) > 9")), "groupBy");
  }

  @DbTest
  void aValueThatDoesNotFit(Db db) {
    People people = db.mapper(People.class);
    long wrapsToOne = (1L << 32) + 1;
    refused(db, () -> people.insert(Person.named("secret".repeat(9))), "People.insert");
    refused(
        db, () -> people.update(Wrappers.<Person>update().set("age", wrapsToOne)), "People.update");
    refused(db, () -> people.selectList(where().eq("name", new Object())), "People.selectList");
    assertThat(await(people.delete(where().eq("age", wrapsToOne + 29)))).isZero();
  }

  @DbTest
  void aServersRefusalKeepsItsTypeSqlStateAndCause(Db db) {
    People people = db.mapper(People.class);
    await(people.insert(Person.named("secret")));
    List<PetrelException> errors =
        List.of(
            fails(db, DuplicateKeyException.class, () -> people.insert(Person.named("secret"))),
            fails(
                db,
                ConstraintViolationException.class,
                () -> people.insert(Person.of(null, "secret2", -1, null))),
            fails(
                db,
                ConstraintViolationException.class,
                () -> people.insert(Person.of(null, null, 1, "secret"))),
            fails(
                db, PetrelException.class, () -> people.selectList(where().eq("nope", "secret"))));
    for (PetrelException error : errors) {
      assertThat(error.method()).containsAnyOf("People.insert", "People.selectList");
      assertThat(error.sql()).contains("person").doesNotContain("secret");
      assertThat(error.sqlState()).hasSize(5);
      assertThat(error.getCause()).isNotNull();
    }
    assertThat(errors.subList(1, 4)).noneMatch(DuplicateKeyException.class::isInstance);
  }

  private static void refused(Db db, Supplier<Future<?>> call, String... words) {
    assertThat(fails(db, MappingException.class, call)).hasMessageContainingAll(words);
  }

  private static <E extends PetrelException> E fails(
      Db db, Class<E> type, Supplier<Future<?>> call) {
    List<List<String>> before = db.query("select * from person order by id");
    E error = failure(type, call.get());
    assertThat(error).hasMessageNotContaining("secret");
    assertThat(db.query("select * from person order by id")).isEqualTo(before);
    assertThat(await(db.mapper(People.class).selectById(1)).name).isEqualTo("Ann");
    return error;
  }
}
