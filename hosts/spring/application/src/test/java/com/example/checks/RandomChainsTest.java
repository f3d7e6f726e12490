package com.example.checks;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.Transactions;
import com.example.shop.mapper.BookMapper;
import com.example.shop.model.Book;
import io.github.petrel.testkit.Engine;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * Nested {@code Uni} methods that change threads leave the rows, events and error that the same
 * blocking methods do. {@link SameAsStockTest} holds those to stock.
 */
class RandomChainsTest extends ShopFixture {

  private enum Kind {
    ADD,
    PUBLISH,
    POOL,
    TIMER,
    FAIL,
    CAUGHT,
    REQUIRED,
    REQUIRES_NEW,
    NESTED,
    SUPPORTS,
    NOT_SUPPORTED,
    MANDATORY,
    NEVER
  }

  private record Step(Kind kind, String title, List<Step> inner) {
    @Override
    public String toString() {
      return kind + (inner.isEmpty() ? " " + title : inner.toString());
    }
  }

  private final Random random = new Random(14);
  private int made;

  @ParameterizedTest
  @EnumSource(Engine.class)
  void endAsBlockingCodeDoes(Engine engine) {
    on(engine);
    if (engine != Engine.POSTGRESQL) {
      // Its locks on deleted keys could make an inner transaction wait for the outer one.
      context.getBean(JdbcTemplate.class).execute("ALTER TABLE shop_book DROP INDEX title");
    }

    for (int round = 0; round < 150; round++) {
      Step program = new Step(Kind.REQUIRED, "", steps(3));
      String expected =
          journal.of(
              () -> {
                run(program);
                return null;
              });

      assertThat(journal.of(() -> chain(program).await().atMost(Duration.ofSeconds(30))))
          .as("%s", program)
          .isEqualTo(expected);
    }
  }

  private List<Step> steps(int depth) {
    return Stream.generate(() -> step(depth)).limit(1 + random.nextInt(4)).toList();
  }

  private Step step(int depth) {
    if (depth > 0 && random.nextInt(5) < 2) {
      Step call = new Step(among(Kind.REQUIRED, Kind.NEVER), "", steps(depth - 1));
      return random.nextInt(4) == 0 ? call : new Step(Kind.CAUGHT, "", List.of(call));
    }
    Kind kind = random.nextInt(10) == 0 ? Kind.FAIL : among(Kind.ADD, Kind.TIMER);
    return new Step(kind, "t" + made++, List.of());
  }

  private Kind among(Kind first, Kind last) {
    List<Kind> kinds = List.copyOf(EnumSet.range(first, last));
    return kinds.get(random.nextInt(kinds.size()));
  }

  private void run(Step step) throws Exception {
    Transactions.Work inner =
        () -> {
          for (Step each : step.inner) {
            run(each);
          }
        };
    switch (step.kind) {
      case ADD -> context.getBean(BookMapper.class).insert(Book.titled(step.title));
      case PUBLISH -> publish(step.title);
      case POOL, TIMER -> {}
      case FAIL -> throw new IllegalStateException();
      case CAUGHT -> {
        try {
          inner.run();
        } catch (RuntimeException caught) {
          journal.note(caught);
        }
      }
      case REQUIRED -> blocking.required(inner);
      case REQUIRES_NEW -> blocking.requiresNew(inner);
      case NESTED -> blocking.nested(inner);
      case SUPPORTS -> blocking.supports(inner);
      case NOT_SUPPORTED -> blocking.notSupported(inner);
      case MANDATORY -> blocking.mandatory(inner);
      case NEVER -> blocking.never(inner);
    }
  }

  private Uni<Void> chain(Step step) {
    Uni<Void> now = Uni.createFrom().voidItem();
    Supplier<Uni<Void>> inner =
        () -> {
          Uni<Void> all = now;
          for (Step each : step.inner) {
            all = all.chain(() -> chain(each));
          }
          return all;
        };
    return switch (step.kind) {
      case ADD -> add(step.title).replaceWithVoid();
      case PUBLISH -> now.invoke(() -> publish(step.title));
      case POOL -> now.emitOn(Infrastructure.getDefaultWorkerPool());
      case TIMER -> now.onItem().delayIt().by(Duration.ofMillis(1));
      case FAIL -> Uni.createFrom().failure(new IllegalStateException());
      case CAUGHT -> inner.get().onFailure().invoke(journal::note).onFailure().recoverWithNull();
      case REQUIRED -> live.required(inner);
      case REQUIRES_NEW -> live.requiresNew(inner);
      case NESTED -> live.nested(inner);
      case SUPPORTS -> live.supports(inner);
      case NOT_SUPPORTED -> live.notSupported(inner);
      case MANDATORY -> live.mandatory(inner);
      case NEVER -> live.never(inner);
    };
  }
}
