package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What Petrel has learnt about columns does not outlast a migration. */
class SchemaChangeTest {
  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(setup -> setup.petrel(builder -> builder.exactValues(true)));

  /** One connection, so that each call meets the statements that the earlier ones prepared. */
  private static FutureSql connect(Db db) {
    return db.with(setup -> setup.petrel(builder -> builder.maxConnections(1)))
        .mapper(FutureSql.class);
  }

  private static void retype(Db db, String type) {
    db.execute(
        db.pick("alter table t alter v type %1$s using v::%1$s", "alter table t modify v %s")
            .formatted(type));
  }

  @DbTest
  void aWidenedColumnTakesWhatWasRefused(Db db) {
    FutureSql sql = connect(db);
    String insert = "insert into t (v) values (?)";
    db.execute("create table t (v int)");
    await(sql.update(insert, 1L));
    failure(MappingException.class, sql.update(insert, 1.5));
    retype(db, "decimal(20,1)");
    await(sql.update(insert, 1.5));
    await(sql.update(insert, 4_294_967_297L));
    assertThat(db.column("select v from t order by v"))
        .containsExactly("1.0", "1.5", "4294967297.0");
  }

  @DbTest(engines = POSTGRESQL)
  void textThatBecomesJsonIsStillExact(Db db) {
    FutureSql sql = connect(db);
    String json = "{\"a\": 1.10}";
    db.execute("create table t (v text)");
    for (String type : List.of("text", "jsonb", "text")) {
      retype(db, type);
      await(sql.update("insert into t (v) values (?)", json));
      assertThat(await(sql.selectList(String.class, "select v from t"))).containsOnly(json);
    }
    assertThat(db.count("t")).isEqualTo(3);
  }

  @DbTest(engines = POSTGRESQL)
  void inATransactionOneCallFailsAndTheNextWorks(Db db) {
    String insert = "insert into t (v) values (?)";
    db.execute("create table t (v text)");
    await(Side.INSIDE.update(db, insert, "{}"));
    retype(db, "jsonb");
    assertThat(failure(PetrelException.class, Side.INSIDE.update(db, insert, "{}")).sqlState())
        .isEqualTo("42804");
    await(Side.INSIDE.update(db, insert, "{}"));
    assertThat(db.column("select jsonb_typeof(v) from t")).containsExactly("object", "object");
  }

  @DbTest(engines = POSTGRESQL)
  void selectStarBesideJsonSeesColumnsComeAndGo(Db db) {
    FutureSql sql = connect(db);
    db.execute("create table t (v jsonb)", "insert into t values ('1')");
    assertThat(await(sql.selectList("select * from t")).get(0)).containsOnlyKeys("v");
    db.execute("alter table t add w int default 1");
    assertThat(await(sql.selectList("select * from t")).get(0)).containsOnlyKeys("v", "w");
    db.execute("alter table t rename w to x");
    assertThat(await(sql.selectList("select * from t")).get(0)).containsOnlyKeys("v", "x");
    db.execute("alter table t drop v", "alter table t add y int default 2");
    assertThat(await(sql.selectList("select * from t"))).containsExactly(Map.of("x", 1, "y", 2));
  }
}
