package io.github.petrel.core.internal.crud;

import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.internal.plan.Batches;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.Selects;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The selects of an entity's mapper. */
final class Reads {
  private final EntityMapper mapper;
  private final Selects selects;
  private final Selects.Fetch byKey;

  Reads(EntityMapper mapper) {
    KeyReads keyReads = new KeyReads(mapper);
    this.mapper = mapper;
    this.selects = mapper.planners.selects();
    this.byKey = (call, rendered) -> keyReads.run(rendered);
  }

  Step<@Nullable Object> byId(MapperCall call, @Nullable Object given) {
    Definition select = mapper.statement("selectById");
    Object id = mapper.identified(given);
    return select.isStock() && selects.isDirect(select)
        ? selects.one(call, select, id, byKey)
        : selects.one(call, select, id);
  }

  Step<List<Object>> byIds(MapperCall call, @Nullable Object ids) {
    Definition select = mapper.statement("selectByIds");
    List<Step<List<Object>>> chunks =
        IdLists.chunks(mapper, select, ids).stream()
            .map(chunk -> selects.list(call, select, Arguments.of(Constants.COLL, chunk)))
            .toList();
    if (chunks.size() == 1) {
      return chunks.get(0);
    }
    List<Object> all = new ArrayList<>();
    return Batches.sum(chunks.size(), i -> chunks.get(i).map(found -> all.addAll(found) ? 1 : 0))
        .map(done -> all);
  }

  Step<List<Object>> list(MapperCall call, String statement, @Nullable Object wrapper) {
    return selects.list(
        call, mapper.statement(statement), Arguments.of(Constants.WRAPPER, wrapper));
  }

  Step<List<Object>> list(
      MapperCall call, String statement, @Nullable Object page, @Nullable Object wrapper) {
    return selects.list(
        call, mapper.statement(statement), Arguments.of("page", page, Constants.WRAPPER, wrapper));
  }

  @SuppressWarnings("unchecked") // The method's signature ties the page's type to the rows'.
  Step<IPage<Object>> page(
      MapperCall call, String statement, @Nullable Object given, @Nullable Object wrapper) {
    if (given == null) {
      throw new BadInputException("the page is null");
    }
    IPage<Object> page = (IPage<Object>) given;
    return list(call, statement, page, wrapper)
        .map(
            records -> {
              page.setRecords(records);
              return page;
            });
  }

  Step<@Nullable Object> one(MapperCall call, @Nullable Object wrapper, boolean strict) {
    return strict
        ? one(call, "selectList", wrapper)
        : list(call, "selectList", wrapper).map(found -> found.isEmpty() ? null : found.get(0));
  }

  private Step<@Nullable Object> one(MapperCall call, String statement, @Nullable Object wrapper) {
    return selects.one(call, mapper.statement(statement), Arguments.of(Constants.WRAPPER, wrapper));
  }

  Step<@Nullable Object> count(MapperCall call, @Nullable Object wrapper) {
    Definition count = mapper.statement("selectCount");
    Map<String, @Nullable Object> parameter = Arguments.of(Constants.WRAPPER, wrapper);
    return (count.isStock() && selects.isDirect(count)
            ? selects.one(call, count, parameter, selects.unsorted())
            : selects.one(call, count, parameter))
        .map(found -> found instanceof Number rows ? Long.valueOf(rows.longValue()) : null);
  }

  Step<Boolean> exists(MapperCall call, @Nullable Object wrapper) {
    return count(call, wrapper).map(count -> count instanceof Long rows && rows > 0);
  }

  Step<RowSource> stream(MapperCall call, @Nullable Object wrapper, int fetchSize) {
    return selects.stream(
        call, mapper.statement("selectList"), Arguments.of(Constants.WRAPPER, wrapper), fetchSize);
  }
}
