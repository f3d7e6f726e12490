package io.github.petrel.crud;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One use of each condition operator, for wrappers whose columns are of type {@code R}. */
final class Operators<R, W extends AbstractWrapper<Person, R, W>> {
  private static final String ROMAN = "select 1 from (select 17 as n) t where t.n = age + {0}";

  final Map<String, Consumer<W>> conditions = new LinkedHashMap<>();
  final Map<String, Consumer<W>> orders = new LinkedHashMap<>();
  final Supplier<W> empty;

  Operators(Supplier<W> empty, R name, R age, R city) {
    this.empty = empty;
    Map<R, Object> values = new LinkedHashMap<>();
    values.put(city, "Oslo");
    values.put(age, null);
    conditions.put("allEq", w -> w.allEq(values));
    conditions.put("allEq without nulls", w -> w.allEq(values, false));
    conditions.put("allEq filtered", w -> w.allEq((column, value) -> value == null, values));
    conditions.put("eq", w -> w.eq(age, 30));
    conditions.put("eq null", w -> w.eq(age, null));
    conditions.put("eq switched off", w -> w.eq(false, age, 30).eq(true, city, "Oslo"));
    conditions.put("ne", w -> w.ne(city, "Oslo"));
    conditions.put("gt", w -> w.gt(age, 30L));
    conditions.put("ge", w -> w.ge(age, 30.5));
    conditions.put("lt", w -> w.lt(age, new BigDecimal("17.5")));
    conditions.put("le", w -> w.le(name, "Cy"));
    conditions.put("between", w -> w.between(age, 17, 30));
    conditions.put("notBetween", w -> w.notBetween(age, 18, 40));
    conditions.put("like", w -> w.like(name, "e"));
    conditions.put("notLike", w -> w.notLike(name, "_e"));
    conditions.put("likeLeft", w -> w.likeLeft(city, "o"));
    conditions.put("likeRight", w -> w.likeRight(city, "Ro"));
    conditions.put("notLikeLeft", w -> w.notLikeLeft(name, "e"));
    conditions.put("notLikeRight", w -> w.notLikeRight(name, "B"));
    conditions.put("isNull", w -> w.isNull(city));
    conditions.put("isNotNull", w -> w.isNotNull(age));
    conditions.put("in", w -> w.in(age, List.of(17, 45)));
    conditions.put("in of mixed numbers", w -> w.in(age, 17L, 30.5, 45, null));
    conditions.put("in of text", w -> w.in(name, "Ann", "a,\"b}", "Eve"));
    conditions.put("notIn", w -> w.notIn(city, Set.of("Oslo")));
    conditions.put("notIn with null", w -> w.notIn(age, 17, null));
    conditions.put("inSql", w -> w.inSql(age, "17, 45"));
    conditions.put("notInSql", w -> w.notInSql(age, "select 30"));
    conditions.put("eqSql", w -> w.eqSql(age, "select 17"));
    conditions.put("gtSql", w -> w.gtSql(age, "select 30"));
    conditions.put("geSql", w -> w.geSql(age, "select 30"));
    conditions.put("ltSql", w -> w.ltSql(age, "select 30"));
    conditions.put("leSql", w -> w.leSql(age, "select 30"));
    conditions.put("or", w -> w.eq(age, 17).or().eq(city, "Oslo").eq(age, 30));
    conditions.put("or nested", w -> w.eq(age, 17).or(n -> n.eq(city, "Oslo").isNull(age)));
    conditions.put("or at both ends", w -> w.or().eq(age, 17).or());
    conditions.put("and", w -> w.eq(age, 30).and(n -> n.eq(city, "Bonn").or().eq(city, "Rome")));
    conditions.put("nested", w -> w.nested(n -> n.eq(age, 17).or().eq(age, 45)).isNotNull(city));
    conditions.put("not", w -> w.not(n -> n.eq(age, 30).or().in(city, "Rome", "Lima")));
    conditions.put("func", w -> w.func(same -> same.gt(age, 20)));
    conditions.put("apply", w -> w.apply("age + {0} > {1} and age <> {0} and name <> '?'", 17, 50));
    conditions.put("apply in concat", w -> w.apply("name like concat('%', {0}, '%')", "n"));
    conditions.put("apply with a type", w -> w.apply("age = {0,jdbcType=INTEGER}", 30));
    conditions.put("exists", w -> w.exists(ROMAN, 0));
    conditions.put("notExists", w -> w.notExists(ROMAN, 0));
    conditions.put("comment", w -> w.eq(age, 30).comment("why?"));
    conditions.put("first", w -> w.eq(age, 30).first("/* first */"));
    conditions.put("last", w -> w.eq(age, 30).last("and city = 'Oslo'"));
    orders.put("orderByAsc", w -> w.orderByAsc(List.of(city, name)));
    orders.put("orderByDesc", w -> w.isNotNull(age).orderByDesc(age).orderByDesc(name));
    orders.put("orderBy", w -> w.orderBy(true, false, name).last("limit 2"));
  }
}
