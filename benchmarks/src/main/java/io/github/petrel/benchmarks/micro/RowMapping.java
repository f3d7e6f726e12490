package io.github.petrel.benchmarks.micro;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import io.github.petrel.benchmarks.contestant.ItemQueries;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.github.petrel.core.internal.step.Result;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** From 20 decoded rows of ten columns to entities. */
@State(Scope.Thread)
public class RowMapping {
  private final Offline.Waiting select =
      Offline.start(
          new Offline().method("selectList", Wrapper.class), ItemQueries.firstMatching(0, 0));
  private final Result result = firstPage();

  @Benchmark
  @SuppressWarnings("unchecked") // selectList gives entities.
  public List<Item> petrel() {
    return (List<Item>) Objects.requireNonNull(Offline.advance(select.rest().apply(result)));
  }

  @Benchmark
  public List<Item> handWritten() {
    List<Item> items = new ArrayList<>(result.rows().size());
    for (@Nullable Object[] row : result.rows()) {
      Item item = new Item();
      item.setId((Long) row[0]);
      item.setName((String) row[1]);
      item.setEmail((String) row[2]);
      item.setCategory((Integer) row[3]);
      item.setScore((Integer) row[4]);
      item.setPrice((BigDecimal) row[5]);
      item.setActive((Boolean) row[6]);
      item.setUpdatedAt((LocalDateTime) row[7]);
      item.setVersion((Integer) row[8]);
      item.setDeleted((Integer) row[9]);
      items.add(item);
    }
    return items;
  }

  @TearDown
  public void checkAnswers() {
    Items.checkRows(0, 0, Items.PAGE_SIZE, petrel());
    Items.checkRows(0, 0, Items.PAGE_SIZE, handWritten());
  }

  private static Result firstPage() {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int n = 0; n < Items.PAGE_SIZE; n++) {
      long id = Items.liveId(n);
      Item item = Items.like(id);
      rows.add(
          new @Nullable Object[] {
            id,
            item.getName(),
            item.getEmail(),
            item.getCategory(),
            item.getScore(),
            item.getPrice(),
            item.getActive(),
            Items.LOADED_AT,
            item.getVersion(),
            item.getDeleted()
          });
    }
    return new Result(Offline.COLUMNS, rows, rows.size(), List.of(), null);
  }
}
