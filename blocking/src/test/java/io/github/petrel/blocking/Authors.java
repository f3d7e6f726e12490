package io.github.petrel.blocking;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.metadata.IPage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.ibatis.annotations.Flush;
import org.apache.ibatis.annotations.MapKey;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.ResultType;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.cursor.Cursor;
import org.apache.ibatis.executor.BatchResult;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;

interface Authors extends BaseMapper<Author> {
  @Select("select * from author order by id")
  Cursor<Author> all();

  @Select("select * from author order by id")
  List<Author> some(RowBounds bounds);

  @Select("select * from author order by id")
  @MapKey("name")
  Map<String, Author> byName();

  @Select("select * from author where name = #{name}")
  Optional<Author> named(String name);

  @Select("select * from author order by id")
  @Options(fetchSize = 2)
  @ResultType(Author.class)
  void each(ResultHandler<Author> handler);

  @Select("select * from author where id > #{least} order by id")
  IPage<Author> after(IPage<Author> page, @Param("least") long least);

  @Select("select * from author where version = #{version}")
  List<Author> ofVersion(int version);

  @Flush
  List<BatchResult> flush();

  List<Author> lazily();

  IPage<Author> joined(IPage<Author> page);

  int insertWithKeyAfter(Author author);
}
