package io.github.petrel.benchmarks.contestant;

import io.github.petrel.benchmarks.data.Items;

/** The statements of the contestants whose SQL is written by hand. */
final class ItemSql {
  static final String VALUE_COLUMNS =
      "name, email, category, score, price, active, updated_at, version, deleted";
  static final String SELECT = "SELECT id, " + VALUE_COLUMNS + " FROM item";
  static final String INSERT = "INSERT INTO item (" + VALUE_COLUMNS + ") VALUES ";

  static final String FEW = " ORDER BY id LIMIT " + Items.FEW;
  static final String OWN = SELECT + " WHERE deleted = 0 AND category = #{category}" + FEW;
  static final String DYNAMIC =
      "<script>"
          + SELECT
          + """
          <where>
            <if test="deleted != null">deleted = #{deleted}</if>
            <if test="name != null and name != ''">AND name = #{name}</if>
            AND id IN <foreach collection="ids" item="id" open="(" separator="," close=")">#{id}</foreach>
          </where> ORDER BY id</script>
          """;

  private ItemSql() {}
}
