package io.github.petrel.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.metadata.TableFieldInfo;
import com.baomidou.mybatisplus.core.toolkit.support.SFunction;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.core.error.TooManyResultsException;
import io.github.petrel.service.Bird.Birds;
import io.github.petrel.service.Bird.UniBirds;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.extension.RegisterExtension;

class ChainTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bird::describe);

  /** The methods of query and update chains that these tests call; its results are awaited. */
  interface Chain<C> {
    Chain<C> eq(C column, Object value);

    Chain<C> orderByDesc(C column);

    Chain<C> select(List<C> columns);

    Chain<C> select(Predicate<TableFieldInfo> fields);

    Chain<C> set(C column, Object value);

    Chain<C> setSql(String sql, Object... values);

    Chain<C> setIncrBy(C column, Number amount);

    Chain<C> setDecrBy(C column, Number amount);

    Bird one();

    Optional<Bird> oneOpt();

    List<Bird> list();

    List<Bird> list(IPage<Bird> page);

    IPage<Bird> page(IPage<Bird> page);

    long count();

    boolean exists();

    List<Bird> stream();

    boolean update();

    <E> boolean update(E entity);

    boolean remove();
  }

  interface Chains {
    Chain<String> query();

    Chain<String> update();

    Chain<SFunction<Bird, ?>> lambdaQuery();

    <E> Chain<SFunction<Bird, ?>> lambdaQuery(E entity);

    Chain<SFunction<Bird, ?>> lambdaUpdate();
  }

  @DbTest
  void queriesAsStock(Db db) {
    Fronts.asStock(
        db,
        Chains.class,
        birds ->
            Arrays.asList(
                birds.lambdaQuery().eq(Bird::getName, "gull").one(),
                birds.lambdaQuery().eq(Bird::getName, "skua").one(),
                birds.lambdaQuery().eq(Ringed::getId, 2).oneOpt(),
                birds.lambdaQuery().eq(Bird::getName, "skua").oneOpt(),
                birds.lambdaQuery().select(List.of(Bird::getName)).orderByDesc(Bird::getId).list(),
                birds.lambdaQuery(Bird.of(null, "tern")).count(),
                birds.query().eq("name", "tern").orderByDesc("id").list(Page.of(2, 1)),
                birds.query().select(List.of("id", "wings")).orderByDesc("id").page(Page.of(1, 2)),
                birds.query().eq("wings", 10).exists(),
                birds.query().eq("wings", 11).exists()));
  }

  @DbTest
  void updatesAsStock(Db db) {
    List<Boolean> results =
        Fronts.asStock(
            db,
            Chains.class,
            birds ->
                List.of(
                    birds
                        .lambdaUpdate()
                        .eq(Bird::getName, "gull")
                        .set(Bird::getName, null)
                        .update(),
                    birds.lambdaUpdate().eq(Bird::getName, "gull").set(Bird::getWings, 0).update(),
                    birds
                        .lambdaUpdate()
                        .eq(Bird::getWings, 10)
                        .setIncrBy(Bird::getWings, 3)
                        .update(),
                    birds.update().eq("id", 2).setDecrBy("wings", 1).update(Bird.of(null, "noddy")),
                    birds.update().eq("id", 3).setSql("wings = id * {0}", 5).update(),
                    birds.update().eq("id", 3).remove(),
                    birds.lambdaUpdate().eq(Bird::getName, "tern").remove()));
    assertThat(results).contains(true, false);
  }

  @DbTest
  void aMappersChainStreamsAndKnowsItsEntity(Db db) {
    Class<?> mapper = db.style() == Style.FUTURE ? Birds.class : UniBirds.class;
    Chains birds = Fronts.of(Chains.class, db.mapper(mapper));
    Chain<SFunction<Bird, ?>> terns =
        birds
            .lambdaQuery()
            .select(field -> field.getProperty().equals("wings"))
            .eq(Bird::getName, "tern")
            .orderByDesc(Ringed::getId);
    assertThat(terns.stream())
        .extracting(bird -> bird.getId() + " " + bird.getName() + " " + bird.getWings())
        .containsExactly("3 null null", "2 null 20");
    assertThatThrownBy(terns::one).isInstanceOf(TooManyResultsException.class);
  }
}
