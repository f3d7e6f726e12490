package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.injector.AbstractMethod;
import com.baomidou.mybatisplus.core.injector.DefaultSqlInjector;
import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.extension.injector.methods.InsertBatchSomeColumn;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/** The code of docs/custom-sql.md. */
final class CustomSql {
  private CustomSql() {}

  static class Book {
    @TableId(type = IdType.AUTO)
    @Nullable Long id;

    @Nullable String title;
    @Nullable Integer pages;
  }

  interface BookMapper extends FutureMapper<Book> {
    @Select("select * from book where title = #{title}")
    Future<Optional<Book>> byTitle(String title);

    @Update("update book set pages = #{pages} where id = #{id}")
    Uni<Boolean> setPages(long id, int pages);

    @Select("select * from book ${ew.customSqlSegment}")
    Multi<Book> export(@Param("ew") Wrapper<Book> wrapper);

    default Future<Boolean> isTaken(String title) {
      return byTitle(title).map(Optional::isPresent);
    }
  }

  interface MoreStatements {
    @Insert("insert into book (title, pages) values (#{title}, #{pages})")
    @Options(useGeneratedKeys = true, keyProperty = "id")
    Future<Void> add(Book book);

    @Select("select * from book where pages > #{least} order by id")
    Future<IPage<Book>> longerThan(IPage<Book> page, int least);
  }

  static Petrel.Builder xml(Petrel.Builder builder) {
    builder.mapperLocations("classpath*:mapper/**/*.xml");
    builder.configuration(mybatis -> mybatis.getTypeAliasRegistry().registerAlias(Book.class));
    return builder;
  }

  interface BatchMapper<T> extends FutureMapper<T> {
    Future<Integer> insertBatchSomeColumn(List<T> entities);
  }

  static class BatchInjector extends DefaultSqlInjector {
    @Override
    public List<AbstractMethod> getMethodList(
        Configuration configuration, Class<?> mapper, TableInfo table) {
      List<AbstractMethod> methods = super.getMethodList(configuration, mapper, table);
      methods.add(new InsertBatchSomeColumn());
      return methods;
    }
  }

  static Petrel.Builder injector(Petrel.Builder builder) {
    builder.globalConfig(global -> global.setSqlInjector(new BatchInjector()));
    return builder;
  }

  static Future<?> adHoc(Petrel db) {
    record Length(String title, int pages) {}

    FutureSql sql = db.mapper(FutureSql.class);
    Future<List<Length>> lengths =
        sql.selectList(Length.class, "select title, pages from book where pages > ?", 100);
    Future<Integer> changed = sql.update("update book set pages = {0} where pages > {0}", 900);
    return Future.all(lengths, changed);
  }
}
