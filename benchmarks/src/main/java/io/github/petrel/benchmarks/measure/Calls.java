package io.github.petrel.benchmarks.measure;

import static io.github.petrel.benchmarks.data.WrongAnswerException.expect;

import io.github.petrel.benchmarks.contestant.Store;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.vertx.core.Completable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Makes a workload's calls and checks every answer. Thread-safe. */
final class Calls {
  private static final int PAGE_NUMBER = 2;

  /** The queries leave out this score. For a range PostgreSQL would plan each of them anew. */
  private static final int NO_SCORE = -1;

  // Has no factor in common with the number of live rows, so a lap visits each of them once.
  private static final long STRIDE = 7_919;

  private final Workload workload;
  private final AtomicLong updates;
  private final LongAdder checksum = new LongAdder();

  Calls(Workload workload, long earlierUpdates) {
    this.workload = workload;
    updates = new AtomicLong(earlierUpdates);
  }

  long checksum() {
    return checksum.sum();
  }

  /** Starts a call. Tells {@code done} of its failure or wrong answer, else gives it null. */
  void start(Store store, Consumer<@Nullable Throwable> done) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    try {
      switch (workload) {
        case BY_ID, PACED, BESIDE_SLOW, BESIDE_LOCK ->
            byId(store, Items.liveId(random.nextInt(Items.LIVE)), done);
        case OWN_SELECT, DYNAMIC_SQL, TENANT_PLUGIN, PERMISSION_PLUGIN ->
            few(store, random.nextInt(Items.CATEGORIES), done);
        case TRANSACTION ->
            store.readThenUpdate(
                updated(updates.getAndIncrement()),
                checked(done, rows -> expect("the number of updated rows", 1, rows)));
        case LIST -> list(store, random.nextInt(Items.CATEGORIES), done);
        case PAGE -> page(store, random.nextInt(Items.CATEGORIES), done);
        case IDS_10K, IDS_100K -> byIds(store, done);
        case UPDATE -> update(store, updates.getAndIncrement(), done);
        case INSERT, INSERT_100K -> insert(store, done);
      }
    } catch (RuntimeException e) {
      done.accept(e);
    }
  }

  private static void byId(Store store, long id, Consumer<@Nullable Throwable> done) {
    store.byId(id, checked(done, item -> Items.check(id, item)));
  }

  private void few(Store store, int category, Consumer<@Nullable Throwable> done) {
    store.few(
        Store.Few.valueOf(workload.name()),
        category,
        checked(done, items -> Items.checkRows(category, 0, Items.FEW, items)));
  }

  private static long updated(long number) {
    return Items.liveId((int) (number * STRIDE % Items.LIVE));
  }

  private static void list(Store store, int category, Consumer<@Nullable Throwable> done) {
    store.list(
        category,
        NO_SCORE,
        checked(done, items -> Items.checkRows(category, 0, Items.PAGE_SIZE, items)));
  }

  private static void page(Store store, int category, Consumer<@Nullable Throwable> done) {
    store.page(
        category,
        NO_SCORE,
        PAGE_NUMBER,
        checked(
            done,
            page -> {
              expect("the total", Items.LIVE_PER_CATEGORY, page.total());
              Items.checkRows(
                  category, (PAGE_NUMBER - 1) * Items.PAGE_SIZE, Items.PAGE_SIZE, page.items());
            }));
  }

  private void byIds(Store store, Consumer<@Nullable Throwable> done) {
    int count = workload.rows();
    long first = 1 + (long) count * ThreadLocalRandom.current().nextInt(Items.ROWS / count);
    store.byIds(
        LongStream.range(first, first + count).boxed().toList(),
        checked(
            done,
            items -> {
              int live = count / Items.PER_CATEGORY * Items.LIVE_PER_CATEGORY;
              expect("the number of rows", live, items.size());
              List<Item> sorted = new ArrayList<>(items);
              sorted.sort(Comparator.comparing(item -> Objects.requireNonNull(item.getId())));
              for (int i = 0; i < live; i++) {
                Items.check(
                    Items.liveId(Items.category(first) * Items.LIVE_PER_CATEGORY + i),
                    sorted.get(i));
              }
            }));
  }

  // Updates go round the table in laps, so a row's version is known without reading it.
  private static void update(Store store, long number, Consumer<@Nullable Throwable> done) {
    long id = updated(number);
    int version = (int) (number / Items.LIVE);
    Item item = Items.like(id);
    item.setId(id);
    item.setVersion(version);
    item.setScore(version + 1);
    store.update(
        item,
        checked(
            done,
            rows -> {
              expect("the number of updated rows", 1, rows);
              expect(
                  "the entity's version", version + 1L, Objects.requireNonNull(item.getVersion()));
            }));
  }

  private void insert(Store store, Consumer<@Nullable Throwable> done) {
    List<Item> items = LongStream.rangeClosed(1, workload.rows()).mapToObj(Items::like).toList();
    store.insert(
        items,
        checked(
            done,
            rows -> {
              expect("the number of inserted rows", items.size(), rows);
              checksum.add(
                  items.stream()
                      .mapToLong(
                          item ->
                              Objects.requireNonNull(item.getId(), "no id was returned")
                                  * Objects.requireNonNull(item.getScore()))
                      .sum());
            }));
  }

  private static <T> Completable<T> checked(Consumer<@Nullable Throwable> done, Consumer<T> check) {
    return (answer, failure) -> {
      Throwable problem = failure;
      if (problem == null) {
        try {
          check.accept(answer);
        } catch (RuntimeException e) {
          problem = e;
        }
      }
      done.accept(problem);
    };
  }
}
