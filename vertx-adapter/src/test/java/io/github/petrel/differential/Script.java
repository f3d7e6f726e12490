package io.github.petrel.differential;

import static io.github.petrel.support.Await.await;

import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A seeded sequence of calls. Equal answers lead to equal next calls, so two runs can be compared.
 */
final class Script {
  private final Dice dice;
  private final FutureMapper<Item> items;
  private final Map<String, Supplier<Object>> calls = new LinkedHashMap<>();

  Script(long seed, FutureMapper<Item> items) {
    this.dice = new Dice(seed);
    this.items = items;
    addReads();
    addWrites();
  }

  /** Makes the calls, and gives a line for each with its outcome and the table after it. */
  List<String> run(int length, Supplier<Object> table) {
    List<String> names = List.copyOf(calls.keySet());
    List<String> transcript = new ArrayList<>();
    for (int step = 0; step < length; step++) {
      String name = step < 4 ? "insert many" : dice.oneOf(names);
      Object outcome = calls.get(name).get();
      boolean write = !name.startsWith("select");
      transcript.add(step + " " + name + ": " + outcome + (write ? " leaves " + table.get() : ""));
    }
    return transcript;
  }

  private void addReads() {
    calls.put("selectById", () -> await(items.selectById(dice.id())));
    calls.put("selectByIds", () -> byId(items.selectByIds(dice.some(dice::id))));
    calls.put("selectByMap", () -> byId(items.selectByMap(dice.columns())));
    calls.put("selectList", () -> await(items.selectList(dice.sorted())));
    calls.put("selectOne", () -> await(items.selectOne(dice.sorted(), false)));
    calls.put(
        "select only one",
        () ->
            await(
                items
                    .selectOne(dice.filter())
                    .<Object>map(one -> one)
                    .otherwise(e -> e.getClass().getSimpleName())));
    calls.put("selectCount", () -> await(items.selectCount(dice.filter())));
    calls.put("select exists", () -> await(items.exists(dice.filter())));
    calls.put("selectObjs", () -> await(items.selectObjs(dice.sorted())));
    calls.put(
        "selectMaps",
        () -> await(items.selectMaps(dice.sorted())).stream().map(Script::typed).toList());
    calls.put(
        "selectPage",
        () -> {
          Page<Item> page = Page.of(1 + dice.below(3), 1 + dice.below(6), dice.below(4) > 0);
          if (dice.flip()) {
            page.addOrder(OrderItem.desc("quantity"));
          }
          await(items.selectPage(page, dice.sorted()));
          return List.of(page.getTotal(), page.getCurrent(), page.getRecords());
        });
  }

  private void addWrites() {
    calls.put("insert", () -> with(dice.item(), items::insert));
    calls.put(
        "insert many",
        () -> with(dice.some(dice::item), all -> items.insert(all, 1 + dice.below(4))));
    calls.put("updateById", () -> with(changed(dice.id()), items::updateById));
    calls.put("updateById many", () -> with(changed(), items::updateById));
    calls.put("insertOrUpdate", () -> with(changedOrNew(dice.id()), items::insertOrUpdate));
    calls.put(
        "insertOrUpdate many",
        () ->
            with(
                dice.some(dice::id).stream().distinct().map(this::changedOrNew).toList(),
                items::insertOrUpdate));
    calls.put(
        "update stale",
        () -> {
          // The entity is left out: stock raises its version although no row changed.
          Item stale = changed(dice.id());
          stale.version = -1;
          return await(items.updateById(stale));
        });
    calls.put(
        "update by entity", () -> with(dice.item(), item -> items.update(item, dice.filter())));
    calls.put("update by wrapper", () -> await(items.update(dice.assignments())));
    calls.put("deleteById", () -> await(items.deleteById(dice.id(), dice.flip())));
    calls.put("deleteByIds", () -> await(items.deleteByIds(List.of(dice.id(), dice.id()))));
    calls.put(
        "delete",
        () ->
            await(items.delete(Wrappers.<Item>query().allEq(dice.columns()).gt("id", dice.id()))));
  }

  /** Random values for this id, with the row's version if there is a row. */
  private Item changed(long id) {
    Item stored = await(items.selectById(id));
    Item item = dice.item();
    item.id = id;
    item.version = stored == null || dice.below(4) == 0 ? null : stored.version;
    return item;
  }

  private List<Item> changed() {
    return dice.some(dice::id).stream().distinct().map(this::changed).toList();
  }

  private Item changedOrNew(long id) {
    return await(items.selectById(id)) == null ? dice.item() : changed(id);
  }

  private static <A> Object with(A argument, Function<A, Future<?>> call) {
    return List.of(await(call.apply(argument)), argument);
  }

  private static List<Item> byId(Future<List<Item>> found) {
    return await(found).stream().sorted(Comparator.comparing(Item::getId)).toList();
  }

  private static Map<String, String> typed(Map<String, Object> row) {
    Map<String, String> typed = new TreeMap<>();
    row.forEach(
        (column, value) -> typed.put(column, value.getClass().getSimpleName() + " " + value));
    // The Vert.x client cannot tell MySQL's boolean from a tinyint; in a map it is a number.
    typed.remove("active");
    return typed;
  }
}
