package io.github.petrel.service;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.future;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import com.baomidou.mybatisplus.extension.repository.IRepository;
import io.github.petrel.Tx;
import io.github.petrel.activerecord.FutureModel;
import io.github.petrel.activerecord.UniModel;
import io.github.petrel.chain.FutureQuery;
import io.github.petrel.chain.FutureUpdate;
import io.github.petrel.chain.UniQuery;
import io.github.petrel.chain.UniUpdate;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.TooManyResultsException;
import io.github.petrel.service.Bird.UniBirds;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ServiceTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bird::describe);

  interface Service extends FutureService<Bird> {}

  @DbTest
  void readsAsStock(Db db) {
    Fronts.asStock(
        db,
        Service.class,
        birds ->
            results(
                birds.getById(1L),
                birds.getById(9L),
                birds.getOptById(2L),
                birds.getOptById(9L),
                birds.getOne(named("gull")),
                birds.getOne(named("tern"), false),
                birds.getOneOpt(named("skua")),
                birds.getOneOpt(named("tern"), false),
                birds.getMap(named("tern")),
                birds.getMap(named("skua")),
                birds.getObj(named("tern"), String::valueOf),
                birds.exists(Wrappers.<Bird>query().eq("name", "gull")),
                birds.exists(Wrappers.<Bird>query().eq("name", "skua")),
                birds.count(),
                birds.count(Wrappers.<Bird>query().eq("name", "tern")),
                birds.list(),
                birds.list(named("tern")),
                birds.list(Page.<Bird>of(2, 2)),
                birds.list(Page.of(2, 1), named("tern")),
                birds.listByIds(List.of(3L, 9L)),
                birds.listByMap(Map.of("wings", 20)),
                birds.listMaps(),
                birds.listMaps(named("gull")),
                birds.listMaps(Page.<Map<String, Object>>of(2, 2)),
                birds.listMaps(Page.<Map<String, Object>>of(2, 1), named("tern")),
                birds.listObjs(),
                birds.listObjs(named("tern")),
                birds.listObjs(id -> "no. " + id),
                birds.listObjs(
                    Wrappers.<Bird>query().select("wings").orderByAsc("id"), String::valueOf),
                birds.page(Page.<Bird>of(1, 2)),
                birds.page(Page.of(1, 1), named("tern")),
                birds.pageMaps(Page.<Map<String, Object>>of(1, 2)),
                birds.pageMaps(Page.<Map<String, Object>>of(1, 1), named("tern"))));
  }

  @DbTest
  void writesAsStock(Db db) {
    List<Boolean> results =
        Fronts.asStock(
            db,
            Service.class,
            birds ->
                List.of(
                    await(birds.save(Bird.of(4L, "skua"))),
                    await(birds.saveOrUpdate(Bird.of(5L, "auk"))),
                    await(birds.saveOrUpdate(Bird.of(5L, "puffin"))),
                    await(birds.updateById(Bird.of(1L, "kittiwake").atVersion(1))),
                    await(birds.updateById(Bird.of(1L, "stale").atVersion(1))),
                    await(birds.update(Wrappers.<Bird>update().set("wings", 7).eq("id", 3))),
                    await(birds.update(Bird.of(null, "x"), Wrappers.<Bird>query().eq("id", 9))),
                    await(birds.removeById(1L)),
                    await(birds.removeById(1L, false)),
                    await(birds.removeById(Bird.of(2L, null))),
                    await(birds.removeByIds(List.of())),
                    await(birds.removeByIds(List.of(3L, 9L), false)),
                    await(birds.removeByMap(Map.of("name", "skua"))),
                    await(birds.remove(Wrappers.<Bird>query().eq("name", "skua")))));
    assertThat(results).contains(true, false);
  }

  @DbTest
  void batchesAreAllOrNothingAndFalseOnlyWhenEmpty(Db db) {
    Service birds = service(db);
    failure(
        DuplicateKeyException.class,
        birds.saveBatch(List.of(Bird.of(4L, "a"), Bird.of(1L, "b")), 1));
    assertThat(await(birds.saveBatch(List.of(Bird.of(4L, "a"), Bird.of(5L, "b"))))).isTrue();
    assertThat(await(birds.saveOrUpdateBatch(List.of(Bird.of(5L, "c"), Bird.of(6L, "d")))))
        .isTrue();
    assertThat(await(birds.saveOrUpdateBatch(List.of(Bird.of(6L, "e")), 1))).isTrue();
    assertThat(await(birds.updateBatchById(List.of(Bird.of(4L, "f")), 1))).isTrue();
    assertThat(await(birds.updateBatchById(List.of(Bird.of(9L, "absent"))))).isTrue();
    assertThat(await(birds.removeBatchByIds(List.of(1L, 2L, 3L)))).isTrue();
    assertThat(db.column("select name from bird where gone = 0 order by id"))
        .containsExactly("f", "c", "e");
    assertThat(
            results(
                birds.saveBatch(List.of()),
                birds.saveOrUpdateBatch(List.of()),
                birds.updateBatchById(List.of())))
        .containsOnly(false);
  }

  @DbTest
  void mistakesArriveThroughTheResult(Db db) {
    Service birds = service(db);
    failure(TooManyResultsException.class, birds.getOne(named("tern")));
    failure(ArithmeticException.class, birds.listObjs(id -> Math.toIntExact(Long.MAX_VALUE)));
    assertThat(failure(MappingException.class, birds.removeByMap(Map.of())))
        .hasMessageContaining("removeByMap");
    assertThat(await(birds.count())).isEqualTo(3);
  }

  @DbTest
  void joinsTheCurrentTransaction(Db db) {
    Service birds = service(db);
    Function<Tx, Future<Boolean>> work =
        tx -> birds.removeById(1L).compose(removed -> birds.save(Bird.of(2L, "twin")));
    assertThatThrownBy(() -> onLoop(() -> db.petrel().transaction(work)))
        .isInstanceOf(DuplicateKeyException.class);
    assertThat(db.count("bird where gone = 0")).isEqualTo(3);
  }

  @DbTest(styles = Style.UNI)
  void aUniWaitsForEachSubscriptionAndReadsItsArgumentsThen(Db db) {
    Map<String, Object> columns = new HashMap<>(Map.of("name", "gull"));
    Uni<Boolean> remove = new UniServiceImpl<>(db.mapper(UniBirds.class)).removeByMap(columns);
    assertThat(db.count("bird where gone = 0")).isEqualTo(3);
    assertThat(List.of(await(remove), await(remove))).containsExactly(true, false);
    columns.clear();
    failure(MappingException.class, future(remove));
    assertThat(db.count("bird where gone = 0")).isEqualTo(2);
  }

  @Test
  void bothAsyncTypesHaveTheSameMethodsAndAllOfStocks() {
    Map.of(
            FutureService.class, UniService.class,
            FutureQuery.class, UniQuery.class,
            FutureUpdate.class, UniUpdate.class,
            FutureModel.class, UniModel.class)
        .forEach(
            (future, uni) -> assertThat(signatures(uni)).hasSameElementsAs(signatures(future)));
    List<String> stock = new ArrayList<>(signatures(IRepository.class));
    stock.removeIf(method -> method.startsWith("kt") || method.startsWith("getEntityClass"));
    assertThat(signatures(FutureService.class)).containsAll(stock);
  }

  private static List<String> signatures(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .map(method -> method.getName() + Arrays.toString(method.getParameterTypes()))
        .toList();
  }

  private static Service service(Db db) {
    return Fronts.of(Service.class, Fronts.service(db));
  }

  private static Wrapper<Bird> named(String name) {
    return Wrappers.<Bird>query().eq("name", name).orderByAsc("id");
  }

  private static List<Object> results(Future<?>... calls) {
    return Stream.of(calls).<Object>map(call -> await(call)).toList();
  }
}
