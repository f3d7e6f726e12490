package io.github.petrel.mysql;

import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Setup;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

/** Runs any SQL, with {@code #{v[0]}} for its values, so that stock can run the same. */
interface Items extends FutureMapper<Item> {
  @Select("${sql}")
  Future<List<Map<String, Object>>> rows(String sql, List<?> v);

  @Select("${sql}")
  Future<List<String>> texts(String sql, List<?> v);

  @Select("${sql}")
  ReadStream<Map<String, Object>> streamed(String sql, List<?> v);

  @Select("${sql}")
  Future<Page<Map<String, Object>>> paged(Page<Map<String, Object>> page, String sql);

  @Update("${sql}")
  Future<Integer> write(String sql, List<?> v);

  /** One connection, so that each statement meets what the last one left. */
  static void describe(Setup setup) {
    setup
        .mappers(Items.class)
        .petrel(builder -> builder.maxConnections(1))
        .schema(Item.TABLE)
        .rows(
            """
            insert into item (id, code, qty, price, weight, made, doc, state, pos) values
              (1, '7', null, 1.50, 116.397128, '2024-01-05 10:00', '{"p": 0.0001}', 1, point(1, 2)),
              (2, '07', 3, 0.25, 0.1, '2024-01-20 11:00', json_object('sum', 19.90), 0, null),
              (3, '007', 2, 9.00, null, '2024-02-01 12:00',
                json_object('long', 12345678901234567890.123456789), null, null),
              (4, 'somebody', 1, 2.00, null, null, null, null, null)""");
  }
}
