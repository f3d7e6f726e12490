package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.smallrye.mutiny.Multi;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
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

    @Select("select * from book ${ew.customSqlSegment}")
    Multi<Book> export(@Param("ew") Wrapper<Book> wrapper);
  }

  interface PagedBooks {
    @Select("select * from book where pages > #{least} order by id")
    Future<IPage<Book>> longerThan(IPage<Book> page, int least);
  }

  interface BatchMapper<T> extends FutureMapper<T> {
    Future<Integer> insertBatchSomeColumn(List<T> entities);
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
