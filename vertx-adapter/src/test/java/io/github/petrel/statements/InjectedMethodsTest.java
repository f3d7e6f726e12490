package io.github.petrel.statements;

import static io.github.petrel.statements.AsStock.reads;
import static io.github.petrel.statements.AsStock.writes;
import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import com.baomidou.mybatisplus.core.injector.AbstractMethod;
import com.baomidou.mybatisplus.core.injector.DefaultSqlInjector;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import com.baomidou.mybatisplus.extension.injector.methods.AlwaysUpdateSomeColumnById;
import com.baomidou.mybatisplus.extension.injector.methods.InsertBatchSomeColumn;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.List;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.reflection.MetaObject;
import org.apache.ibatis.session.Configuration;
import org.junit.jupiter.api.extension.RegisterExtension;

class InjectedMethodsTest {
  interface Base<T> extends FutureMapper<T> {
    Future<Integer> insertBatchSomeColumn(List<T> entities);

    Future<Integer> alwaysUpdateSomeColumnById(@Param(Constants.ENTITY) T entity);

    Future<T> newest();
  }

  static class Note {
    @TableId(type = IdType.ASSIGN_ID)
    Long id;

    String body;

    @TableField(fill = FieldFill.INSERT)
    String writer;
  }

  interface Books extends Base<Book> {}

  interface Notes extends Base<Note> {}

  static final class Newest extends AbstractMethod {
    Newest() {
      super("newest");
    }

    @Override
    public MappedStatement injectMappedStatement(
        Class<?> mapper, Class<?> entity, TableInfo table) {
      String sql =
          "select * from %s order by %s desc limit 1"
              .formatted(table.getTableName(), table.getKeyColumn());
      return addSelectMappedStatementForTable(
          mapper, methodName, createSqlSource(configuration, sql, entity), table);
    }
  }

  static final class Injector extends DefaultSqlInjector {
    @Override
    public List<AbstractMethod> getMethodList(
        Configuration configuration, Class<?> mapper, TableInfo table) {
      List<AbstractMethod> methods = super.getMethodList(configuration, mapper, table);
      methods.add(new InsertBatchSomeColumn(field -> !field.getProperty().equals("kind")));
      methods.add(new AlwaysUpdateSomeColumnById(field -> !field.getProperty().equals("kind")));
      methods.add(new Newest());
      return methods;
    }
  }

  static final class Signing implements MetaObjectHandler {
    @Override
    public void insertFill(MetaObject entity) {
      strictInsertFill(entity, "writer", String.class, "Ada");
    }

    @Override
    public void updateFill(MetaObject entity) {}
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              Library.books(setup)
                  .schema("create table note (id bigint primary key, body text, writer text)")
                  .mappers(Books.class, Notes.class)
                  .globalConfig(
                      global ->
                          global
                              .setSqlInjector(new Injector())
                              .setMetaObjectHandler(new Signing())));

  @DbTest
  void insertBatchSomeColumnStoresNullsAndSetsGeneratedIds(Db db) {
    List<Book> stored =
        writes(
            db,
            Books.class,
            books -> {
              List<Book> batch = List.of(Book.of("Fog", null), Book.of("Mist", 12));
              return books.insertBatchSomeColumn(batch).map(batch);
            });
    assertThat(stored).extracting(book -> book.id).containsExactly(6L, 7L);
  }

  @DbTest
  void insertBatchSomeColumnAssignsIdsAndFillsEachEntity(Db db) {
    List<Note> notes = List.of(new Note(), new Note());
    assertThat(await(db.mapper(Notes.class).insertBatchSomeColumn(notes))).isEqualTo(2);
    assertThat(db.query("select id, writer from note order by id"))
        .isEqualTo(notes.stream().map(note -> List.of(note.id.toString(), "Ada")).toList());
  }

  @DbTest
  void alwaysUpdateSomeColumnByIdWritesNulls(Db db) {
    Book book = Book.of("Ebb", null);
    book.id = 1L;
    assertThat(writes(db, Books.class, (Books books) -> books.alwaysUpdateSomeColumnById(book)))
        .isEqualTo(1);
    assertThat(db.count("book where id = 1 and pages is null and kind = 'novel'")).isEqualTo(1);
  }

  @DbTest
  void aUsersOwnMethodIsInjectedForEachEntity(Db db) {
    assertThat(reads(db, Books.class, Books::newest).title).isEqualTo("Anon");
    assertThat(reads(db, Notes.class, Notes::newest)).isNull();
  }
}
