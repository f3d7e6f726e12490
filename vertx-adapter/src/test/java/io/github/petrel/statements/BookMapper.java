package io.github.petrel.statements;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.vertx.core.Future;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Param;

/** Its statements are in the XML file beside it. */
interface BookMapper extends FutureMapper<Book> {
  Future<List<Book>> search(Book example);

  Future<List<String>> sorted(String by);

  Future<List<String>> matching(@Param("filter") Map<String, Object> filter);

  Future<List<String>> notAmong(@Param("ids") Collection<Long> ids);

  Future<List<String>> startingWith(String start);

  Future<String> mascot();

  Future<Integer> change(Book book);

  Future<Integer> add(Book book);

  Future<List<Book>> wrapped(@Param(Constants.WRAPPER) Wrapper<Book> wrapper);

  Future<List<Book>> wrappedParts(@Param("ew") Wrapper<Book> wrapper, @Param("least") int least);

  Future<Integer> changeWrapped(@Param("ew") Wrapper<Book> wrapper);

  Future<IPage<Book>> longerThan(IPage<Book> page, @Param("least") int least);

  Future<List<Book>> wrappedPage(Page<Book> page, @Param("ew") Wrapper<Book> wrapper);

  Future<Page<Map<String, Object>>> kinds(Page<?> page);

  Future<Page<Book>> filtered(Filter page);

  /** A page that is also the statement's only parameter. */
  class Filter extends Page<Book> {
    private static final long serialVersionUID = 1L;
    final String kind;

    Filter(String kind) {
      super(1, 1);
      this.kind = kind;
    }
  }
}
