package io.github.petrel.statements;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Setup;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Consumer;
import org.apache.ibatis.annotations.CacheNamespace;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.ResultType;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.builder.StaticSqlSource;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.keygen.Jdbc3KeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.mapping.StatementType;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.plugin.Signature;
import org.apache.ibatis.session.ResultHandler;
import org.junit.jupiter.api.extension.RegisterExtension;

class UnsupportedFeaturesTest {
  interface Callable {
    @Update("{call tidy()}")
    @Options(statementType = StatementType.CALLABLE)
    Future<Void> tidy();
  }

  interface Escaped {
    @Update("{call tidy(#{days})}")
    Future<Void> tidy(int days);
  }

  interface SeveralSets {
    @Select("select 1; select 2")
    @Options(resultSets = "ones,twos")
    Future<List<Integer>> both();
  }

  interface Handled {
    @Select("select * from book")
    @ResultType(Book.class)
    Future<Void> each(ResultHandler<Book> handler);
  }

  interface Blocking {
    @Select("select count(*) from book")
    Future<Long> fine();

    @Select("select * from book")
    List<Book> all();
  }

  interface Unbound {
    Future<Book> nowhere();
  }

  interface WrongCount {
    @Delete("delete from book")
    Future<String> clear();
  }

  @CacheNamespace
  interface Cached {
    @Select("select title from book where id = 1")
    Future<String> first();
  }

  @Intercepts(
      @Signature(
          type = Executor.class,
          method = "update",
          args = {MappedStatement.class, Object.class}))
  static final class Auditing implements Interceptor {
    @Override
    public Object intercept(Invocation invocation) throws Throwable {
      return invocation.proceed();
    }
  }

  @RegisterExtension static final Fixture FIXTURE = new Fixture(Library::books);

  @DbTest
  void aStatementThatNeedsJdbcFailsTheBuildWithItsNameAndAWayOut(Db db) {
    assertRefused(db, setup -> setup.mappers(Callable.class), "Callable.tidy", "call");
    assertRefused(db, setup -> setup.mappers(Escaped.class), "Escaped.tidy", "CALL");
    assertRefused(db, setup -> setup.mappers(SeveralSets.class), "SeveralSets.both", "result set");
    assertRefused(db, setup -> setup.mappers(Handled.class), "Handled.each", "ReadStream");
  }

  @DbTest
  void aMethodThatCannotRunFailsTheBuild(Db db) {
    assertRefused(db, setup -> setup.mappers(Blocking.class), "Blocking.all", "Future");
    assertRefused(db, setup -> setup.mappers(Unbound.class), "Unbound.nowhere", "statement");
    assertRefused(db, setup -> setup.mappers(WrongCount.class), "WrongCount.clear", "Integer");
  }

  @DbTest(styles = Style.FUTURE)
  void aPlainInterceptorFailsTheBuild(Db db) {
    assertRefused(
        db,
        setup -> setup.configuration(configuration -> configuration.addInterceptor(new Auditing())),
        "Auditing",
        "InnerInterceptor");
  }

  @DbTest(styles = Style.FUTURE)
  void aCustomKeyGeneratorFailsTheBuild(Db db) {
    Consumer<MybatisConfiguration> add =
        configuration ->
            configuration.addMappedStatement(
                new MappedStatement.Builder(
                        configuration,
                        "own.add",
                        new StaticSqlSource(configuration, "insert into book values ()"),
                        SqlCommandType.INSERT)
                    .keyGenerator(new Jdbc3KeyGenerator() {})
                    .build());
    assertRefused(db, setup -> setup.configuration(add), "own.add", "KeyGenerator", "selectKey");
  }

  @DbTest
  void aCachedMapperReadsTheDatabaseEachTime(Db db) {
    Cached cached = db.with(setup -> setup.mappers(Cached.class)).mapper(Cached.class);
    assertThat(await(cached.first())).isEqualTo("Tides");
    db.execute("update book set title = 'Ebb' where id = 1");
    assertThat(await(cached.first())).isEqualTo("Ebb");
  }

  private static void assertRefused(Db db, Consumer<Setup> setup, String... words) {
    assertThat(failure(ConfigurationException.class, db.build(setup)))
        .hasMessageContainingAll(words);
  }
}
