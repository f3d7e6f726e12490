package io.github.petrel.hazard;

import static io.github.petrel.crud.People.names;
import static io.github.petrel.crud.People.where;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.page.Keyset;
import io.github.petrel.crud.Account;
import io.github.petrel.crud.Accounts;
import io.github.petrel.crud.People;
import io.github.petrel.crud.Person;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Stock wrappers render lazily, without a lock, and mark themselves rendered before they are. */
class SharedWrapperTest {
  /** A pattern that cannot be rendered the first time, nor serialized at all. */
  private static final class FailsOnce {
    private final AtomicBoolean failed = new AtomicBoolean();

    @Override
    public String toString() {
      if (!failed.getAndSet(true)) {
        throw new IllegalStateException("not yet");
      }
      return "Ann";
    }
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> {
            People.describe(setup);
            Accounts.describe(setup);
          });

  @DbTest
  void aWrapperWhoseRenderingFailedNeverRunsWithoutItsConditions(Db db) {
    People people = db.mapper(People.class);
    List<Supplier<QueryWrapper<Person>>> wrappers =
        List.of(
            () -> where().like("name", new FailsOnce()),
            () -> where().gt("id", 0).and(nested -> nested.like("name", new FailsOnce())),
            () -> where().like("name", new FailsOnce()).last("and id > 0"),
            () -> {
              QueryWrapper<Person> grown = where().gt("id", 0);
              assertThat(grown.getSqlSegment()).isNotEmpty();
              return grown.like("name", new FailsOnce());
            });
    for (Supplier<QueryWrapper<Person>> make : wrappers) {
      QueryWrapper<Person> failedInPetrel = make.get();
      failure(MappingException.class, people.delete(failedInPetrel));
      QueryWrapper<Person> failedBefore = make.get();
      assertThatThrownBy(failedBefore::getSqlSegment).hasMessage("not yet");
      for (QueryWrapper<Person> wrapper : List.of(failedInPetrel, failedBefore)) {
        await(people.delete(wrapper).otherwiseEmpty());
        assertThat(db.count("person where name <> 'Ann'")).isEqualTo(4);
      }
    }
  }

  @DbTest
  void threadsMayShareAWrapperThatWasNeverRendered(Db db) throws Exception {
    People people = db.mapper(People.class);
    int threads = 4;
    List<Wrapper<Person>> shared =
        Stream.<Wrapper<Person>>generate(
                () ->
                    where()
                        .lambda()
                        .notIn(Person::getAge, IntStream.range(40, 140).boxed().toList())
                        .and(nested -> nested.eq(Person::getCity, "Oslo")))
            .limit(25)
            .toList();
    CyclicBarrier together = new CyclicBarrier(threads);
    Callable<List<Future<List<Person>>>> reader =
        () -> {
          List<Future<List<Person>>> reads = new ArrayList<>();
          for (Wrapper<Person> wrapper : shared) {
            together.await(90, TimeUnit.SECONDS);
            reads.add(people.selectList(wrapper));
          }
          return reads;
        };
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (var reads : pool.invokeAll(Collections.nCopies(threads, reader))) {
        reads.get().forEach(read -> assertThat(names(read)).containsExactly("Ann"));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  @DbTest
  void aCallReadsTheWrapperAndItsCollectionsAtOnce(Db db) {
    People people = db.mapper(People.class);
    List<Integer> ids = new ArrayList<>(List.of(1, 2, 3));
    QueryWrapper<Person> wrapper = where().in("id", ids).orderByAsc("id");
    Page<Person> page = Page.of(1, 2);
    List<Person> found =
        onLoop(
            () -> {
              Future<List<Person>> running = people.selectList(page, wrapper);
              ids.clear();
              wrapper.clear();
              return running;
            });
    assertThat(found).extracting(Person::getName).containsExactly("Ann", "Bob");
    assertThat(page.getTotal()).isEqualTo(3);
  }

  @DbTest
  void noCallChangesWhatAWrapperMeans(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    QueryWrapper<Account> wrapper = Wrappers.<Account>query().lt("id", 3);
    String condition = wrapper.getTargetSql();
    Account change = Account.of(null, null, 5, 1);
    assertThat(await(accounts.update(change, wrapper))).isEqualTo(2);
    assertThat(await(accounts.update(change, wrapper))).isEqualTo(2);
    await(accounts.selectOne(wrapper, false));
    await(accounts.exists(wrapper));
    await(accounts.selectPage(Page.<Account>of(1, 1).addOrder(OrderItem.desc("id")), wrapper));
    await(accounts.selectKeyset(Keyset.of(1), wrapper));
    assertThat(wrapper.getTargetSql()).isEqualTo(condition);
    assertThat(wrapper.getSqlSelect()).isNull();
    assertThat(db.readsAsStock(Accounts.class, (Accounts mapper) -> mapper.selectCount(wrapper)))
        .isEqualTo(2);
  }
}
