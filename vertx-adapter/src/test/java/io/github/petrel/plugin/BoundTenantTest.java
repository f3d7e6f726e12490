package io.github.petrel.plugin;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.StringValue;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The tenant plugin's literal travels as a value. */
class BoundTenantTest {
  static class Owned {
    Integer id;
  }

  interface Owneds extends FutureMapper<Owned> {}

  private static final AtomicReference<Expression> TENANT = new AtomicReference<>();

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Owneds.class)
                  .plugin(new TenantLineInnerInterceptor(TENANT::get))
                  .schema("create table owned (id int primary key)"));

  @DbTest
  void itMeansWhatTheLiteralDoesForEachKindOfColumn(Db db) {
    db.execute(db.pick("create extension if not exists citext", "do 0"));
    Map<String, Expression> ids = new LinkedHashMap<>();
    ids.put("smallint", new LongValue(7));
    ids.put("decimal(20)", new LongValue(1L << 40));
    ids.put("bigint", new StringValue("7"));
    ids.put("char(9)", new StringValue("Acme"));
    ids.put(db.pick("uuid", "char(36)"), new StringValue("00000000-0000-0000-0000-00000000000A"));
    ids.put(db.pick("citext", "varchar(9)"), new StringValue("Acme"));
    ids.forEach(
        (type, id) -> {
          TENANT.set(id);
          db.execute(
              "drop table owned",
              "create table owned (id int primary key, tenant_id " + type + ")",
              "insert into owned values (1, "
                  + id.toString().toLowerCase(Locale.ROOT)
                  + "), (2, null)");
          Owneds owneds = db.with(setup -> {}).mapper(Owneds.class);
          await(owneds.insert(owned(3)));
          await(owneds.insert(List.of(owned(4), owned(5))));
          assertThat(await(owneds.deleteByIds(List.of(2, 5)))).isOne();
          assertThat(await(owneds.selectList(null)).stream().map(row -> row.id.toString()))
              .as(type)
              .contains("3", "4")
              .containsExactlyInAnyOrderElementsOf(
                  db.column("select id from owned where tenant_id = " + id));
        });
  }

  private static Owned owned(int id) {
    Owned owned = new Owned();
    owned.id = id;
    return owned;
  }
}
