package io.github.petrel.blocking;

import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Db;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Setup;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import net.sf.jsqlparser.expression.LongValue;
import org.apache.ibatis.annotations.ResultMap;
import org.apache.ibatis.annotations.Select;

/** The tables and mappers that most of these tests share. */
final class Library {
  interface Reactive extends FutureMapper<Author> {
    @Select("select * from author order by id")
    @ResultMap("io.github.petrel.blocking.Authors.lazy")
    Future<List<Author>> withBooks();
  }

  private Library() {}

  /** Runs each test with and without an interceptor, and so on both of a session's ways. */
  static Fixture fixture(Consumer<Setup> more) {
    return new Fixture(
            setup -> {
              setup
                  .mappers(Authors.class)
                  .petrel(petrel -> petrel.mappers(Reactive.class))
                  .schema(
                      "create table author (id ${serial}, name varchar(20) unique, active boolean default true,"
                          + " version int not null default 1, created_by varchar(20), tenant_id int default 1)",
                      "create table book (id ${serial}, author_id bigint, title varchar(20), tenant_id int default 1)")
                  .rows(
                      "insert into author (name, tenant_id) values ('ann', 1), ('bob', 1), ('cy', 2)",
                      "insert into book (author_id, title, tenant_id) values (1, 'a1', 1), (1, 'a2', 2), (2, 'b1', 1), (3, 'c1', 2)");
              more.accept(setup);
            })
        .in(Style.FUTURE, Style.FUTURE_INTERCEPTED);
  }

  static List<String> names(Collection<Author> authors) {
    return authors.stream().map(Author::getName).toList();
  }

  static List<String> stored(Db db) {
    return db.column("select name from author order by id");
  }

  static TenantLineInnerInterceptor tenantLine(LongSupplier tenant) {
    return new TenantLineInnerInterceptor(() -> new LongValue(tenant.getAsLong()));
  }

  /** Has the list get the SQL of each statement that Petrel sends. */
  static Db listening(Db db, List<String> sent) {
    return db.with(
        setup -> setup.petrel(petrel -> petrel.listener(event -> sent.add(event.sql()))));
  }
}
