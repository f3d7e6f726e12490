package io.github.petrel.differential;

import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.extension.plugins.inner.BlockAttackInnerInterceptor;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.crud.Filler;
import io.github.petrel.plugin.Notes;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Runs seeded calls through stock MyBatis-Plus over JDBC and through Petrel, and compares every
 * answer and the table after every write. {@code -Dpetrel.seeds=100} runs more seeds.
 */
class DifferentialTest {
  interface Items extends FutureMapper<Item> {}

  private static final int SEEDS = Integer.getInteger("petrel.seeds", 1);

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Items.class)
                  .globalConfig(global -> global.setMetaObjectHandler(new Filler(() -> "clerk")))
                  .schema(
                      "create table item (id ${serial}, name varchar(9) default 'none',"
                          + " quantity int default 5, price decimal(10, 2), active boolean, kind int,"
                          + " made_at ${datetime}, version int not null default 1,"
                          + " deleted int not null default 0, updated_by varchar(9),"
                          + " tenant_id int not null default 0)")
                  .rows(
                      "insert into item (tenant_id, quantity) values (1, 1), (2, 2), (2, 7), (1, 0)"));

  @DbTest
  void withoutPlugins(Db db) {
    compare(db, db.stock(Items.class), db.mapper(Items.class), 1000, 120);
  }

  @DbTest
  void withStocksPlugins(Db db) {
    Db plugged = withTenantLine(db).with(setup -> setup.plugin(new BlockAttackInnerInterceptor()));
    compare(db, plugged.stock(Items.class), plugged.mapper(Items.class), 2000, 30);
  }

  @DbTest
  void inATenantView(Db db) {
    Petrel view =
        db.with(setup -> setup.petrel(petrel -> petrel.tenancy("tenant_id"))).petrel().tenant(1);
    compare(db, withTenantLine(db).stock(Items.class), view.mapper(Items.class), 3000, 30);
  }

  private static Db withTenantLine(Db db) {
    return db.with(setup -> setup.plugin(Notes.tenantLine(() -> 1L)));
  }

  @SuppressWarnings("EnumOrdinal") // Only to give each style other seeds.
  private static void compare(Db db, Items stock, Items ours, long base, int length) {
    for (int i = 0; i < SEEDS; i++) {
      long seed = base + 10_000L * i + db.pick(0, 10) + db.style().ordinal();
      List<List<String>> transcripts = new ArrayList<>();
      for (Items items : List.of(stock, ours)) {
        db.reset();
        transcripts.add(
            new Script(seed, items).run(length, () -> db.query("select * from item order by id")));
      }
      for (int step = 0; step < length; step++) {
        assertThat(transcripts.get(1).get(step))
            .as("seed %d", seed)
            .isEqualTo(transcripts.get(0).get(step));
      }
    }
  }
}
