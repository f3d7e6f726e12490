package io.github.petrel.plugin;

import static io.github.petrel.support.Await.await;

import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Every kind of call that stock's plugins cover, aimed at rows of both tenants. */
final class Tour {
  private Tour() {}

  static List<Object> of(Notes notes) {
    Supplier<QueryWrapper<Note>> either =
        () -> Wrappers.<Note>query().eq("id", 1).or().eq("id", 4).or().eq("id", 5);
    Note single = Note.of(null, "single");
    List<Note> batch = List.of(Note.of(null, "one"), Note.of(null, "two"));
    return Arrays.asList(
        await(notes.selectById(1)),
        await(notes.selectById(4)),
        await(notes.selectByIds(List.of(2, 5))),
        await(notes.selectList(either.get())),
        await(notes.selectCount(either.get())),
        await(notes.selectMaps(Wrappers.<Note>query().select("body").orderByAsc("id"))),
        await(notes.selectPage(Page.<Note>of(1, 1).addOrder(OrderItem.desc("id")), null)),
        await(notes.total()),
        await(notes.totalUnfiltered()),
        await(notes.insert(single)),
        await(notes.insert(batch)),
        single,
        batch,
        await(notes.updateById(Note.of(1L, "by id"))),
        await(notes.updateById(Note.of(4L, "by id"))),
        await(notes.updateById(List.of(Note.of(2L, "batch"), Note.of(5L, "batch")))),
        await(notes.update(Wrappers.<Note>update().set("folder_id", 2).gt("id", 2))),
        await(notes.insertOrUpdate(List.of(Note.of(single.id, "again"), Note.of(60L, "new")))),
        await(notes.deleteByIds(List.of(2, 5))),
        await(notes.deleteById(3)),
        await(notes.delete(either.get())));
  }
}
