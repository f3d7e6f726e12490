package io.github.petrel.differential;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.conditions.query.LambdaQueryWrapper;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.conditions.update.LambdaUpdateWrapper;
import com.baomidou.mybatisplus.core.conditions.update.UpdateWrapper;
import com.baomidou.mybatisplus.core.toolkit.support.SFunction;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Seeded entities and wrappers, from domains small enough that conditions match some rows. */
final class Dice {
  /** A column as both kinds of wrapper name it, with the values it takes. */
  record Field(String column, SFunction<Item, ?> getter, List<?> values) {}

  private static final List<String> NAMES =
      List.of("", "ann", "Ann", "a%n", "o'b", "b\\c", "海燕", "?");
  private static final List<Integer> QUANTITIES = List.of(0, 1, 2, 7, -3, 1_000_000);
  private static final List<BigDecimal> PRICES =
      Stream.of("0", "1.5", "1.50", "-2.25", "99999999.99").map(BigDecimal::new).toList();
  private static final List<Boolean> FLAGS = List.of(true, false);
  private static final List<Item.Kind> KINDS = List.of(Item.Kind.values());
  private static final List<LocalDateTime> TIMES =
      Stream.of("1999-12-31T23:59:59.999999", "2024-02-29T00:00", "2024-07-01T12:30:15.25")
          .map(LocalDateTime::parse)
          .toList();
  private static final List<Long> IDS = LongStream.rangeClosed(1, 24).boxed().toList();

  private static final Field NAME = new Field("name", Item::getName, NAMES);
  private static final List<Field> FIELDS =
      List.of(
          NAME,
          new Field("quantity", Item::getQuantity, QUANTITIES),
          new Field("price", Item::getPrice, PRICES),
          new Field("active", Item::getActive, FLAGS),
          new Field("kind", Item::getKind, KINDS),
          new Field("made_at", Item::getMadeAt, TIMES));
  private static final Field ID = new Field("id", Item::getId, IDS);

  private final Random random;

  Dice(long seed) {
    random = new Random(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean flip() {
    return random.nextBoolean();
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  <T> List<T> some(Supplier<T> element) {
    return Stream.generate(element).limit(1 + below(5)).toList();
  }

  long id() {
    return oneOf(IDS);
  }

  Item item() {
    Item item = new Item();
    item.name = perhaps(NAMES);
    item.quantity = perhaps(QUANTITIES);
    item.price = perhaps(PRICES);
    item.active = perhaps(FLAGS);
    item.kind = perhaps(KINDS);
    item.madeAt = perhaps(TIMES);
    return item;
  }

  Map<String, Object> columns() {
    Field field = oneOf(FIELDS);
    return Collections.singletonMap(field.column, perhaps(field.values));
  }

  /** Conditions without an order. */
  Wrapper<Item> filter() {
    return flip()
        ? conditions(new QueryWrapper<Item>(), Field::column, 0)
        : conditions(new LambdaQueryWrapper<Item>(), Field::getter, 0);
  }

  /** Conditions with an order that leaves no ties. */
  Wrapper<Item> sorted() {
    return flip()
        ? sorted(new QueryWrapper<Item>(), Field::column)
        : sorted(new LambdaQueryWrapper<Item>(), Field::getter);
  }

  Wrapper<Item> assignments() {
    Field field = oneOf(FIELDS);
    Object value = perhaps(field.values);
    return flip()
        ? conditions(new UpdateWrapper<Item>().set(field.column, value), Field::column, 0)
        : conditions(new LambdaUpdateWrapper<Item>().set(field.getter, value), Field::getter, 0);
  }

  private <R, W extends AbstractWrapper<Item, R, W>> W sorted(W wrapper, Function<Field, R> name) {
    if (below(6) == 0) {
      Item example = new Item();
      example.active = flip();
      wrapper.setEntity(example);
    }
    return conditions(wrapper, name, 0)
        .orderBy(flip(), flip(), name.apply(oneOf(FIELDS)))
        .orderBy(true, flip(), name.apply(ID));
  }

  private <R, W extends AbstractWrapper<Item, R, W>> W conditions(
      W wrapper, Function<Field, R> name, int depth) {
    for (int left = 1 + below(3); left > 0; left--) {
      Field field = below(5) == 0 ? ID : oneOf(FIELDS);
      R column = name.apply(field);
      Object value = oneOf(field.values);
      Consumer<W> nested = inner -> conditions(inner, name, depth + 1);
      wrapper.or(below(3) == 0);
      switch (below(depth < 2 ? 19 : 16)) {
        case 0 -> wrapper.eq(column, value);
        case 1 -> wrapper.ne(column, value);
        case 2 -> wrapper.gt(column, value);
        case 3 -> wrapper.ge(column, value);
        case 4 -> wrapper.lt(column, value);
        case 5 -> wrapper.le(column, value);
        case 6 -> wrapper.between(column, value, oneOf(field.values));
        case 7 -> wrapper.notBetween(column, value, oneOf(field.values));
        case 8 -> wrapper.isNull(column);
        case 9 -> wrapper.isNotNull(column);
        case 10 -> wrapper.in(column, some(() -> perhaps(field.values)));
        case 11 -> wrapper.notIn(column, some(() -> oneOf(field.values)));
        case 12 -> wrapper.like(name.apply(NAME), oneOf(NAMES));
        case 13 -> wrapper.notLikeRight(name.apply(NAME), oneOf(NAMES));
        case 14 -> wrapper.apply("quantity + {0} > price", oneOf(PRICES));
        case 15 -> wrapper.inSql(name.apply(ID), "1, 3, " + id());
        case 16 -> wrapper.and(nested);
        case 17 -> wrapper.or(nested);
        default -> wrapper.not(nested);
      }
    }
    return wrapper;
  }

  private <T> T perhaps(List<T> choices) {
    return below(4) == 0 ? null : oneOf(choices);
  }
}
