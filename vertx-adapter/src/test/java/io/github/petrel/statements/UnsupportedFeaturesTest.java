package io.github.petrel.statements;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Logged;
import io.github.petrel.support.Setup;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.junit.jupiter.api.io.TempDir;

class UnsupportedFeaturesTest {
  interface Callable {
    @Update("{call tidy()}")
    @Options(statementType = StatementType.CALLABLE)
    Future<Void> tidy();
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

  interface Parent {
    Future<String> title(long id);
  }

  interface Child extends Parent {}

  @SuppressWarnings("rawtypes")
  interface Raw extends FutureMapper {}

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
  void oneWarningListsTheMethodsThatCannotWorkAndEachFailsWhenCalled(Db base) {
    Db db =
        base.with(
            setup ->
                setup.mappers(
                    Callable.class,
                    SeveralSets.class,
                    Handled.class,
                    Blocking.class,
                    Unbound.class,
                    WrongCount.class));
    assertThat(Logged.during(db::petrel))
        .containsOnlyOnce("cannot work")
        .contains(
            "Callable.tidy",
            "SeveralSets.both",
            "Handled.each",
            "Blocking.all",
            "Unbound.nowhere",
            "WrongCount.clear")
        .doesNotContain("Blocking.fine");
    assertFails(db.mapper(Callable.class).tidy(), "Callable.tidy", "call");

    assertFails(db.mapper(SeveralSets.class).both(), "SeveralSets.both", "result set");
    assertFails(db.mapper(Handled.class).each(row -> {}), "Handled.each", "ReadStream");
    assertFails(db.mapper(Unbound.class).nowhere(), "Unbound.nowhere", "statement");
    assertFails(db.mapper(WrongCount.class).clear(), "WrongCount.clear", "Integer");
    assertThat(await(db.mapper(Blocking.class).fine())).isEqualTo(db.count("book")).isPositive();
  }

  @DbTest(styles = Style.FUTURE)
  void aBlockingMethodThrowsWhenCalled(Db db) {
    Blocking mapper = db.with(setup -> setup.mappers(Blocking.class)).mapper(Blocking.class);
    assertThatThrownBy(mapper::all)
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll("Blocking.all", "Future");
  }

  @DbTest(styles = Style.FUTURE)
  void baseInterfacesAndUnusedStatementsDoNotStopTheBuild(Db db, @TempDir Path folder)
      throws IOException {
    Path xml =
        Files.writeString(
            folder.resolve("child.xml"),
            """
            <!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
            <mapper namespace="%s">
              <parameterMap id="byId" type="map"><parameter property="id" javaType="long"/></parameterMap>
              <select id="title" parameterMap="byId" resultType="string">select title from book where id = ?</select>
              <select id="unused">select 1</select>
            </mapper>"""
                .formatted(Child.class.getName()));
    Petrel petrel =
        await(
            db.build(
                setup ->
                    setup
                        .mappers(Parent.class, Child.class, Raw.class)
                        .petrel(builder -> builder.mapperLocations("file:" + xml))));
    assertThat(await(petrel.mapper(Child.class).title(1))).isEqualTo("Tides");
    assertFails(petrel.mapper(Parent.class).title(1), "Parent.title", "statement");
    assertFails(petrel.mapper(Raw.class).selectById(1), "Raw.selectById", "entity");
  }

  private static void assertFails(Future<?> call, String... words) {
    assertThat(failure(ConfigurationException.class, call)).hasMessageContainingAll(words);
  }

  @DbTest(styles = Style.FUTURE)
  void aPlainInterceptorFailsTheBuild(Db db) {
    assertRefused(
        db,
        setup -> setup.configuration(configuration -> configuration.addInterceptor(new Auditing())),
        "Auditing",
        "petrel-blocking");
  }

  @DbTest(styles = Style.FUTURE)
  void aCustomKeyGeneratorFailsItsCall(Db db) {
    Consumer<MybatisConfiguration> add =
        configuration ->
            configuration.addMappedStatement(
                new MappedStatement.Builder(
                        configuration,
                        Unbound.class.getName() + ".nowhere",
                        new StaticSqlSource(configuration, "insert into book values ()"),
                        SqlCommandType.INSERT)
                    .keyGenerator(new Jdbc3KeyGenerator() {})
                    .build());
    assertFails(
        db.with(setup -> setup.mappers(Unbound.class).configuration(add))
            .mapper(Unbound.class)
            .nowhere(),
        "Unbound.nowhere",
        "KeyGenerator",
        "petrel-blocking");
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
