package io.github.petrel.plugin;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.toolkit.PluginUtils;
import com.baomidou.mybatisplus.extension.plugins.MybatisPlusInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DataChangeRecorderInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.IllegalSQLInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.junit.jupiter.api.extension.RegisterExtension;

class OwnPluginTest {
  /** Notes each hook, hides one row from reads, and vetoes the statements it is told to. */
  @SuppressWarnings("rawtypes") // The hooks' own signatures.
  private record Spy(List<String> calls, Predicate<String> allows) implements InnerInterceptor {
    @Override
    public boolean willDoQuery(
        Executor e, MappedStatement ms, Object p, RowBounds r, ResultHandler h, BoundSql sql) {
      return note("willDoQuery", ms);
    }

    @Override
    public void beforeQuery(
        Executor e, MappedStatement ms, Object p, RowBounds r, ResultHandler h, BoundSql sql) {
      note("beforeQuery", ms);
      PluginUtils.mpBoundSql(sql)
          .sql(sql.getSql().replace("FROM note", "FROM (select * from note where id <> 2) note"));
    }

    @Override
    public boolean willDoUpdate(Executor e, MappedStatement ms, Object parameter) {
      return note("willDoUpdate", ms);
    }

    @Override
    public void beforeUpdate(Executor e, MappedStatement ms, Object parameter) {
      note("beforeUpdate", ms);
      if (parameter instanceof Note note) {
        note.body = note.body + "!";
      }
    }

    @Override
    public void beforePrepare(StatementHandler handler, Connection connection, Integer timeout) {
      note("beforePrepare", PluginUtils.mpStatementHandler(handler).mappedStatement());
    }

    private boolean note(String hook, MappedStatement ms) {
      String method = ms.getId().substring(ms.getId().lastIndexOf('.') + 1);
      calls.add(method + " " + hook);
      return allows.test(method);
    }
  }

  @RegisterExtension static final Fixture FIXTURE = new Fixture(Notes::describe);

  @DbTest
  void hooksRunInStocksOrder(Db db) {
    List<String> calls = new CopyOnWriteArrayList<>();
    Db spied = db.with(setup -> setup.plugin(new Spy(calls, method -> true)));
    spied.actsAsStock(
        Notes.class,
        notes -> {
          calls.clear();
          await(notes.selectById(1));
          await(notes.insert(Note.of(null, "x")));
          await(notes.updateById(Note.of(1L, "y")));
          await(notes.deleteById(3));
          return String.join("\n", calls);
        });
    spied.actsAsStock(Notes.class, Tour::of);
  }

  @DbTest
  void aVetoSkipsTheStatement(Db db) {
    Db vetoed = db.with(setup -> setup.plugin(new Spy(new ArrayList<>(), method -> false)));
    vetoed.actsAsStock(
        Notes.class,
        notes ->
            Arrays.asList(
                await(notes.selectById(1)),
                await(notes.selectList(null)),
                await(notes.insert(Note.of(null, "x"))),
                await(notes.deleteById(1))));
    assertThat(db.count("note")).isEqualTo(5);
  }

  @DbTest
  void aPluginThatThrowsFailsOnlyItsCall(Db db) {
    RuntimeException closed = new IllegalStateException("closed for writing");
    Predicate<String> readOnly =
        method -> {
          if (!method.startsWith("select")) {
            throw closed;
          }
          return true;
        };
    Notes notes =
        db.with(setup -> setup.plugin(new Spy(new ArrayList<>(), readOnly))).mapper(Notes.class);
    assertThat(failure(PetrelException.class, notes.deleteById(1)))
        .hasMessageContaining("Notes.deleteById")
        .hasRootCause(closed);
    assertThat(await(notes.selectById(1))).isNotNull();
  }

  @DbTest
  void aPluginThatReachesForJdbcIsToldSo(Db db) {
    InnerInterceptor committing =
        new InnerInterceptor() {
          @Override
          public void beforeUpdate(Executor executor, MappedStatement ms, Object parameter)
              throws SQLException {
            executor.commit(true);
          }
        };
    Notes notes = db.with(setup -> setup.plugin(committing)).mapper(Notes.class);
    assertThat(failure(MappingException.class, notes.deleteById(1))).hasMessageContaining("JDBC");
    assertThat(db.count("note")).isEqualTo(5);
  }

  @DbTest
  void aMybatisPlusInterceptorIsUnpacked(Db db) {
    MybatisPlusInterceptor chain = new MybatisPlusInterceptor();
    chain.addInnerInterceptor(Notes.tenantLine(() -> 2L));
    chain.addInnerInterceptor(new PaginationInnerInterceptor());
    Db chained = db.with(setup -> setup.configuration(mybatis -> mybatis.addInterceptor(chain)));
    assertThat(await(chained.mapper(Notes.class).selectPage(Page.of(1, 1), null)).getTotal())
        .isEqualTo(2);
  }

  @DbTest(styles = Style.FUTURE)
  @SuppressWarnings("deprecation") // Stock has deprecated both.
  void pluginsThatNeedJdbcAreRefusedAtStartUp(Db db) {
    for (InnerInterceptor plugin :
        List.of(new IllegalSQLInnerInterceptor(), new DataChangeRecorderInnerInterceptor())) {
      assertThat(failure(ConfigurationException.class, db.build(setup -> setup.plugin(plugin))))
          .hasMessageContainingAll(plugin.getClass().getSimpleName(), "JDBC");
    }
    Interceptor plain = Invocation::proceed;
    failure(
        ConfigurationException.class,
        db.build(setup -> setup.configuration(mybatis -> mybatis.addInterceptor(plain))));
  }
}
