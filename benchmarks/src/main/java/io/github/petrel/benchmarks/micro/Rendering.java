package io.github.petrel.benchmarks.micro;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.benchmarks.contestant.BlockingStore;
import io.github.petrel.benchmarks.contestant.ItemQueries;
import io.github.petrel.benchmarks.contestant.StockStore;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Operation;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * From a call's arguments to its SQL and values. Stock's side stops at the {@code BoundSql}, before
 * plugins, fill and values, so it does less than Petrel's.
 */
@State(Scope.Thread)
public class Rendering {
  private final Operation.Planner<?> selectById;
  private final Operation.Planner<?> selectList;
  private final Operation.Planner<?> updateById;
  private final MappedStatement stockSelectById;
  private final MappedStatement stockSelectList;
  private final MappedStatement stockUpdateById;
  private int calls;

  public Rendering() {
    Offline petrel = new Offline();
    selectById = petrel.method("selectById", Serializable.class);
    selectList = petrel.method("selectList", Wrapper.class);
    updateById = petrel.method("updateById", Object.class);
    MybatisConfiguration stock = StockStore.configuration();
    String mapper = BlockingStore.ItemMapper.class.getName();
    stockSelectById = stock.getMappedStatement(mapper + ".selectById");
    stockSelectList = stock.getMappedStatement(mapper + ".selectList");
    stockUpdateById = stock.getMappedStatement(mapper + ".updateById");
  }

  @Benchmark
  public Command selectByIdPetrel() {
    return Offline.start(selectById, id()).command();
  }

  @Benchmark
  public BoundSql selectByIdStock() {
    return stockSelectById.getBoundSql(id());
  }

  @Benchmark
  public Command selectListPetrel() {
    return Offline.start(selectList, wrapper()).command();
  }

  @Benchmark
  public BoundSql selectListStock() {
    return stockSelectList.getBoundSql(new HashMap<>(Map.of(Constants.WRAPPER, wrapper())));
  }

  @Benchmark
  public Command updateByIdPetrel() {
    return Offline.start(updateById, item()).command();
  }

  @Benchmark
  public BoundSql updateByIdStock() {
    return stockUpdateById.getBoundSql(new HashMap<>(Map.of(Constants.ENTITY, item())));
  }

  private long id() {
    return Items.liveId(Math.floorMod(calls++, Items.LIVE));
  }

  private Wrapper<Item> wrapper() {
    return ItemQueries.firstMatching(Items.category(id()), 0);
  }

  private Item item() {
    long id = id();
    Item item = Items.like(id);
    item.setId(id);
    return item;
  }
}
