package io.github.petrel.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.UniMapper;
import io.github.petrel.activerecord.ActiveRecords;
import io.github.petrel.activerecord.FutureModel;
import io.github.petrel.activerecord.UniModel;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Await;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;

class ActiveRecordTest {
  @TableName("egg")
  static class FutureEgg extends FutureModel<FutureEgg> {
    @TableId(type = IdType.AUTO)
    Long id;

    String colour;
  }

  @TableName("egg")
  static class UniEgg extends UniModel<UniEgg> {
    @TableId(type = IdType.AUTO)
    Long id;

    String colour;
  }

  interface FutureEggs extends FutureMapper<FutureEgg> {}

  interface UniEggs extends UniMapper<UniEgg> {}

  /** A model's methods, with their results awaited. */
  interface Egg {
    <M> Egg using(M mapper);

    Future<Boolean> insert();

    boolean insertOrUpdate();

    boolean updateById();

    boolean update(Wrapper<?> wrapper);

    boolean deleteById();

    boolean deleteById(Serializable id);

    boolean delete(Wrapper<?> wrapper);

    Object selectById();

    Object selectOne(Wrapper<?> wrapper);

    List<Object> selectAll();

    IPage<Object> selectPage(IPage<?> page, Wrapper<?> wrapper);

    long selectCount(Wrapper<?> wrapper);
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(FutureEggs.class)
                  .petrel(builder -> builder.mappers(UniEggs.class))
                  .schema("create table egg (id ${serial}, colour varchar(20), nest int)"));

  private final List<ActiveRecords> bindings = new ArrayList<>();

  @AfterEach
  void unbind() {
    bindings.forEach(ActiveRecords::close);
  }

  @DbTest
  void anEntityStoresLoadsAndDeletesItself(Db db) {
    bind(db.petrel());
    bind(db.petrel());
    Egg blue = egg(db, null, "blue");
    assertThat(Await.await(blue.insert())).isTrue();
    assertThat(egg(db, null, "brown").insertOrUpdate()).isTrue();
    assertThat(egg(db, null, "white").insertOrUpdate()).isTrue();
    assertThat(egg(db, 1L, "green").updateById()).isTrue();
    assertThat(egg(db, 9L, "green").updateById()).isFalse();
    assertThat(egg(db, null, "grey").update(Wrappers.query().eq("id", 2))).isTrue();

    assertThat(blue.selectById()).extracting("colour").isEqualTo("green");
    assertThat(blue.selectAll()).extracting("colour").containsOnly("green", "grey", "white");
    assertThat(blue.selectOne(Wrappers.query().orderByDesc("id"))).extracting("id").isEqualTo(3L);
    assertThat(blue.selectPage(Page.of(2, 2), Wrappers.query().orderByAsc("id")).getRecords())
        .extracting("id")
        .containsExactly(3L);
    assertThat(blue.selectCount(Wrappers.query().gt("id", 1))).isEqualTo(2);

    assertThat(List.of(blue.deleteById(), blue.deleteById(), blue.deleteById(2L)))
        .containsExactly(true, false, true);
    assertThat(blue.selectById()).isNull();
    assertThat(db.column("select colour from egg")).containsExactly("white");
    assertThat(blue.delete(Wrappers.query().eq("colour", "white"))).isTrue();
    assertThatThrownBy(egg(db, null, "blue")::selectById)
        .isInstanceOf(MappingException.class)
        .hasMessageContaining("no id");
  }

  @DbTest
  void anUnboundOrAmbiguousCallSaysSoThroughItsResult(Db db) {
    Egg egg = egg(db, null, "blue");
    assertThat(Await.failure(ConfigurationException.class, egg.insert()))
        .hasMessageContainingAll("Egg", "not bound");
    bind(db.petrel());
    bind(db.with(setup -> {}).petrel());
    assertThat(Await.failure(ConfigurationException.class, egg.insert()))
        .hasMessageContaining("ambiguous");
    bindings.get(1).close();
    assertThat(Await.await(egg.insert())).isTrue();
    assertThat(db.count("egg")).isEqualTo(1);
  }

  @DbTest
  void aChosenMapperPassesToTheEntitiesThatItLoads(Db db) {
    db.execute("insert into egg (colour, nest) values ('blue', 1), ('brown', 2)");
    Petrel nest =
        db.with(setup -> setup.petrel(builder -> builder.tenancy("nest"))).petrel().tenant(2);
    Class<?> type = db.style() == Style.FUTURE ? FutureEggs.class : UniEggs.class;
    Object mapper = nest.mapper(type);
    List<Object> eggs = egg(db, null, null).using(mapper).selectAll();
    assertThat(eggs).hasSize(1);
    assertThat(Fronts.of(Egg.class, eggs.get(0)).delete(null)).isTrue();
    assertThat(db.column("select colour from egg")).containsExactly("blue");
  }

  private void bind(Petrel petrel) {
    bindings.add(ActiveRecords.bind(petrel));
  }

  private static Egg egg(Db db, Long id, String colour) {
    FutureEgg future = new FutureEgg();
    UniEgg uni = new UniEgg();
    future.id = id;
    uni.id = id;
    future.colour = colour;
    uni.colour = colour;
    return Fronts.of(Egg.class, db.style() == Style.FUTURE ? future : uni);
  }
}
