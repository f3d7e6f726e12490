package io.github.petrel.plugin;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.extension.plugins.handler.MultiDataPermissionHandler;
import com.baomidou.mybatisplus.extension.plugins.inner.DataPermissionInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.OptimisticLockException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.operators.relational.EqualsTo;
import net.sf.jsqlparser.schema.Column;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.mapping.MappedStatement;
import org.junit.jupiter.api.extension.RegisterExtension;

/** No method gets past a rule that was written for a stock statement or for itself. */
class GuardsTest {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Owned {}

  interface Annotated extends FutureMapper<Note> {
    @Owned
    @Override
    Future<List<Note>> selectBatchIds(Collection<? extends Serializable> ids);

    @Owned
    @Override
    Future<Integer> updateAllColumnById(Note note);

    @Owned
    @Override
    ReadStream<Note> stream(Wrapper<Note> wrapper);
  }

  interface Texts {
    @Select("${sql}")
    Future<List<String>> bodies(String sql);

    @Update("${sql}")
    Future<Integer> write(String sql);
  }

  @RegisterExtension static final Fixture FIXTURE = new Fixture(Notes::describe);

  @DbTest
  void aRuleForUpdateByIdGuardsWhatRunsInItsPlace(Db base) {
    Db db = guarded(base, id -> id.endsWith(".updateById"));
    Notes notes = db.mapper(Notes.class);
    assertThat(await(notes.updateAllColumnById(Note.of(4L, "mine")))).isZero();
    failure(DuplicateKeyException.class, notes.upsert(Note.of(4L, "mine")));
    failure(DuplicateKeyException.class, notes.upsert(List.of(Note.of(4L, "mine"))));
    failure(OptimisticLockException.class, notes.updateByIdOrFail(Note.of(4L, "mine")));
    assertThat(db.count("note where body = 'mine'")).isZero();
    assertThat(
            await(notes.upsert(Note.of(1L, "mine")))
                + await(notes.updateAllColumnById(Note.of(2L, "mine"))))
        .isEqualTo(2);
  }

  @DbTest
  void aRuleForAnAddedMethodStillGuardsIt(Db base) {
    Notes notes = guarded(base, id -> id.endsWith(".updateAllColumnById")).mapper(Notes.class);
    assertThat(await(notes.updateAllColumnById(Note.of(4L, "mine")))).isZero();
    assertThat(await(notes.updateById(Note.of(4L, "mine")))).isOne();
  }

  @DbTest
  void aPluginOfTheUsersSeesTheStockId(Db base) {
    InnerInterceptor noInserts =
        new InnerInterceptor() {
          @Override
          public boolean willDoUpdate(
              Executor executor, MappedStatement statement, Object parameter) {
            return !statement.getId().endsWith(".insert");
          }
        };
    await(
        base.with(setup -> setup.plugin(noInserts))
            .mapper(Notes.class)
            .insertAllColumn(Note.of(9L, "new")));
    assertThat(base.count("note")).isEqualTo(5);
  }

  @DbTest
  void aRedeclaredMethodKeepsItsId(Db base) {
    Set<String> owned =
        Stream.of(Annotated.class.getDeclaredMethods())
            .filter(method -> method.isAnnotationPresent(Owned.class))
            .map(Method::getName)
            .collect(Collectors.toSet());
    Annotated notes =
        guarded(base, id -> owned.contains(id.substring(id.lastIndexOf('.') + 1)))
            .with(setup -> setup.mappers(Annotated.class))
            .mapper(Annotated.class);
    assertThat(Notes.bodies(notes.selectBatchIds(List.of(1, 4)))).containsExactly("a1");
    assertThat(Notes.bodies(notes.selectByIds(List.of(1, 4)))).containsExactly("a1", "b4");
    assertThat(Notes.bodies(collect(notes.stream(null)))).hasSize(3);
    assertThat(await(notes.updateAllColumnById(Note.of(4L, "mine")))).isZero();

    Annotated byStockId =
        guarded(base, id -> id.endsWith(".selectByIds"))
            .with(setup -> setup.mappers(Annotated.class))
            .mapper(Annotated.class);
    assertThat(Notes.bodies(byStockId.selectBatchIds(List.of(1, 4)))).containsExactly("a1");
  }

  @DbTest
  void theStockPluginsDropNoPartOfAStatement(Db base) {
    Texts texts =
        base.with(setup -> setup.mappers(Texts.class).plugin(Notes.tenantLine(() -> 1L)))
            .mapper(Texts.class);
    for (String gap : List.of("\n\n\n\n", "\n\n\n", " -- why\n\n\n")) {
      assertThat(await(texts.bodies("select body from note where id > 0" + gap + "and id = 2")))
          .containsExactly("a2");
      assertThat(
              await(texts.write("update note set folder_id = 2 where id > 0" + gap + "and id = 2")))
          .isOne();
    }
    assertThat(await(texts.bodies("select body from note where id = 4\n/\n2")))
        .containsExactly("a2");
    failure(MappingException.class, texts.bodies("select body from note; select 2"));
    if (base.engine() == Engine.MARIADB) {
      assertThat(await(texts.bodies("select body from note where id = 1--1")))
          .containsExactly("a2");
      failure(MappingException.class, texts.bodies("select body from note /*! where id = 2 */"));
    }
  }

  private static Db guarded(Db db, Predicate<String> statements) {
    MultiDataPermissionHandler rule =
        (table, where, id) ->
            statements.test(id) ? new EqualsTo(new Column("tenant_id"), new LongValue(1)) : null;
    return db.with(setup -> setup.plugin(new DataPermissionInterceptor(rule)));
  }
}
