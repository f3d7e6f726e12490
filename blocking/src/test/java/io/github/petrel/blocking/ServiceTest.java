package io.github.petrel.blocking;

import static io.github.petrel.blocking.Side.alike;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.activerecord.Model;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import com.baomidou.mybatisplus.extension.service.impl.ServiceImpl;
import com.baomidou.mybatisplus.extension.toolkit.SqlRunner;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import java.util.ArrayList;
import java.util.List;
import org.apache.ibatis.exceptions.PersistenceException;
import org.junit.jupiter.api.extension.RegisterExtension;

/** No other test names these classes, since MyBatis-Plus 3.5.18 has them in other packages. */
class ServiceTest {
  @TableName("author")
  @SuppressWarnings("serial")
  static class Writer extends Model<Writer> {
    @TableId(type = IdType.AUTO)
    Long id;

    String name;

    static Writer named(String name) {
      Writer writer = new Writer();
      writer.name = name;
      return writer;
    }
  }

  interface Writers extends BaseMapper<Writer> {}

  static final class AuthorService extends ServiceImpl<Authors, Author> {
    AuthorService(Authors mapper) {
      baseMapper = mapper;
    }
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      Library.fixture(
          setup ->
              setup.mappers(Writers.class).globalConfig(global -> global.setEnableSqlRunner(true)));

  @DbTest
  void aServiceWorksAsWritten(Db db) {
    alike(
        db,
        side -> {
          AuthorService service = new AuthorService(side.mapper(Authors.class));
          List<Author> added = Author.named("d", "e", "f");
          List<Object> outcomes = new ArrayList<>(List.of(service.saveBatch(added, 2), added));
          List<Author> all = service.lambdaQuery().orderByAsc(Author::getId).list();
          all.forEach(author -> author.active = false);
          outcomes.add(service.updateBatchById(all));
          outcomes.add(
              side.transaction(
                  () -> service.saveOrUpdateBatch(List.of(all.get(1), new Author("g")))));
          outcomes.add(
              service.lambdaUpdate().set(Author::getName, "al").eq(Author::getId, 1).update());
          outcomes.add(service.removeByIds(List.of(2, 3)));
          outcomes.add(
              service.page(Page.of(2, 2), Wrappers.<Author>query().orderByAsc("id")).getRecords());
          return List.of(outcomes, all, service.count(), service.getOptById(9));
        });
  }

  @DbTest
  void modelsAndTheRunnerWorkAsWritten(Db db) {
    alike(
        db,
        side -> {
          Writer author = Writer.named("d");
          List<Object> outcomes = new ArrayList<>(List.of(author.insert(), author.selectById()));
          author.name = "dee";
          outcomes.add(author.updateById());
          outcomes.add(SqlRunner.db().insert("insert into author (name) values ({0})", "h"));
          outcomes.add(
              SqlRunner.db().selectList("select name from author where id > {0} order by id", 3));
          outcomes.add(SqlRunner.db().selectCount("select count(*) from author"));
          return outcomes;
        });
    assertThat(Library.stored(db)).containsExactly("ann", "bob", "cy", "dee", "h");
  }

  @DbTest
  void allOfThemJoinATransaction(Db db) {
    alike(
        db,
        side ->
            catchThrowable(
                    () ->
                        side.transaction(
                            () -> {
                              new AuthorService(side.mapper(Authors.class))
                                  .saveBatch(Author.named("d", "e"));
                              side.mapper(Authors.class).insert(Author.named("f"));
                              Writer.named("g").insert();
                              SqlRunner.db()
                                  .update("update author set name = {0} where id = 1", "h");
                              throw new IllegalStateException(
                                  "has " + side.mapper(Authors.class).selectCount(null));
                            }))
                .getMessage());
    assertThat(Library.stored(db)).containsExactly("ann", "bob", "cy");
  }

  @DbTest
  void aFailedServiceBatchLeavesNothing(Db db) {
    AuthorService service = new AuthorService(db.mapper(Authors.class));
    assertThatThrownBy(() -> service.saveBatch(Author.named("d", "ann"), 1))
        .isInstanceOf(PersistenceException.class);
    db.petrel()
        .transactionBlocking(
            tx -> {
              assertThatThrownBy(() -> service.saveBatch(Author.named("e", "ann"), 1))
                  .isInstanceOf(PersistenceException.class);
              return service.save(new Author("f"));
            });
    assertThat(Library.stored(db)).containsExactly("ann", "bob", "cy", "f");
  }
}
