package io.github.petrel.benchmarks.contestant;

import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import java.util.List;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The statements for mybatis-r2dbc, which generates none. */
public interface R2dbcMapper {
  String MATCHING = " WHERE deleted = 0 AND category = #{category} AND score <> #{notScore}";

  @Select(ItemSql.SELECT + " WHERE id = #{id} AND deleted = 0")
  Mono<Item> byId(long id);

  @Select(ItemSql.SELECT + MATCHING + " ORDER BY id LIMIT " + Items.PAGE_SIZE)
  Flux<Item> list(int category, int notScore);

  @Select("SELECT count(*) FROM item" + MATCHING)
  Mono<Long> count(int category, int notScore);

  @Select(ItemSql.SELECT + MATCHING + " ORDER BY id LIMIT #{limit} OFFSET #{offset}")
  Flux<Item> page(int category, int notScore, int limit, int offset);

  @Update(
      "UPDATE item SET name = #{name}, email = #{email}, category = #{category},"
          + " score = #{score}, price = #{price}, active = #{active}, updated_at = #{updatedAt},"
          + " version = version + 1 WHERE id = #{id} AND version = #{version} AND deleted = 0")
  Mono<Long> update(Item item);

  /** It has no batch executor, so many rows go into one statement. */
  @Select(
      affectData = true,
      value =
          "<script>"
              + ItemSql.INSERT
              + "<foreach collection='items' item='i' separator=','>(#{i.name}, #{i.email}, #{i.category},"
              + " #{i.score}, #{i.price}, #{i.active}, #{i.updatedAt}, #{i.version}, #{i.deleted})"
              + "</foreach> RETURNING id</script>")
  Flux<Long> insert(@Param("items") List<Item> items);
}
