package io.github.petrel.benchmarks.data;

import static io.github.petrel.benchmarks.data.WrongAnswerException.expect;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the table holds. Every value follows from the row's id, so each answer can be checked.
 *
 * <p>A category is 100 consecutive ids, of which the first two are logically deleted. It is also
 * the tenant, so a tenant's view reads the same rows as a plain mapper.
 */
public final class Items {
  public static final int ROWS = 100_000;
  public static final int CATEGORIES = 1_000;
  public static final int PER_CATEGORY = ROWS / CATEGORIES;
  public static final int DELETED_PER_CATEGORY = 2;
  public static final int LIVE_PER_CATEGORY = PER_CATEGORY - DELETED_PER_CATEGORY;
  public static final int LIVE = CATEGORIES * LIVE_PER_CATEGORY;
  public static final int PAGE_SIZE = 20;
  public static final int FEW = 3;
  static final int VARIANTS = 997;
  public static final LocalDateTime LOADED_AT = LocalDateTime.of(2020, 1, 2, 3, 4, 5);

  // Made once, so that checking an answer allocates nothing.
  private static final List<String> NAMES = variants(n -> "Item number " + n);
  private static final List<String> EMAILS = variants(n -> "owner" + n + "@example.com");
  private static final List<BigDecimal> PRICES = variants(n -> BigDecimal.valueOf(n * 25L, 2));

  private Items() {}

  private static <T> List<T> variants(IntFunction<T> value) {
    return IntStream.range(0, VARIANTS).mapToObj(value).toList();
  }

  /** The id of the n-th row that is not deleted. */
  public static long liveId(int n) {
    return (long) (n / LIVE_PER_CATEGORY) * PER_CATEGORY
        + n % LIVE_PER_CATEGORY
        + DELETED_PER_CATEGORY
        + 1;
  }

  /** The ids of the category's first live rows. */
  public static List<Long> firstIds(int category) {
    long first = liveId(category * LIVE_PER_CATEGORY);
    return List.of(first, first + 1, first + 2);
  }

  public static int category(long id) {
    return (int) ((id - 1) / PER_CATEGORY);
  }

  /** An entity with this row's values, but no id and an empty fill field. */
  public static Item like(long id) {
    int variant = (int) (id % VARIANTS);
    Item item = new Item();
    item.setName(NAMES.get(variant));
    item.setEmail(EMAILS.get(variant));
    item.setCategory(category(id));
    item.setScore(variant);
    item.setPrice(PRICES.get(variant));
    item.setActive(id % 2 == 0);
    item.setVersion(0);
    item.setDeleted(0);
    return item;
  }

  /** Throws unless every field is that of the row as it was loaded. */
  public static void check(long id, @Nullable Item item) {
    int variant = (int) (id % VARIANTS);
    if (item == null
        || !is(id, item.getId())
        || !NAMES.get(variant).equals(item.getName())
        || !EMAILS.get(variant).equals(item.getEmail())
        || !is(category(id), item.getCategory())
        || !is(variant, item.getScore())
        || item.getPrice() == null
        || PRICES.get(variant).compareTo(item.getPrice()) != 0
        || !Objects.equals(id % 2 == 0, item.getActive())
        || !LOADED_AT.equals(item.getUpdatedAt())
        || !is(0, item.getVersion())
        || !is(0, item.getDeleted())) {
      throw new WrongAnswerException("row " + id + " was read as " + item);
    }
  }

  /** Throws unless these are the live rows of the category from the offset on. */
  public static void checkRows(int category, int offset, int count, List<Item> items) {
    expect("the number of rows", count, items.size());
    for (int i = 0; i < count; i++) {
      check(liveId(category * LIVE_PER_CATEGORY + offset + i), items.get(i));
    }
  }

  private static boolean is(long expected, @Nullable Number actual) {
    return actual != null && actual.longValue() == expected;
  }
}
