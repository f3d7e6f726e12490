package io.github.petrel.stream;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;

import io.github.petrel.Petrel;
import io.github.petrel.support.Setup;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.github.petrel.transaction.Bank;
import io.smallrye.mutiny.Multi;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Select;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;

/** The Reactive Streams publisher TCK, optional rules included, on a mapper's Multi. */
class PublisherTckTest {
  private static final int ROWS = 100;

  public interface Numbers {
    @Select("select n from numbers where n <= #{count} order by n")
    @Options(fetchSize = 3)
    Multi<Long> first(long count);

    @Select("select n from nowhere")
    Multi<Long> invalid();
  }

  @TestFactory
  Stream<DynamicNode> aMultiFollowsTheRules() {
    return Arrays.stream(Engine.values())
        .map(engine -> DynamicContainer.dynamicContainer(engine.name(), rules(engine)));
  }

  private static Stream<DynamicTest> rules(Engine engine) {
    TestDatabase database = TestDatabase.create(engine);
    database.execute("create table numbers as select seq as n from " + Setup.numbers(1, ROWS));
    Petrel petrel =
        await(Bank.builder(VERTX, database).mappers(Numbers.class).maxConnections(4).build());
    return Arrays.stream(Rules.class.getMethods())
        .filter(method -> method.getName().matches("(required|optional|stochastic)_.*"))
        .sorted(Comparator.comparing(Method::getName))
        .map(
            rule ->
                DynamicTest.dynamicTest(
                    rule.getName(), () -> new Rules(petrel.mapper(Numbers.class)).check(rule)))
        .onClose(
            () -> {
              await(petrel.close());
              database.close();
            });
  }

  private static final class Rules extends FlowPublisherVerification<Long> {
    private final Numbers numbers;
    private final List<Flow.Subscription> subscriptions = new CopyOnWriteArrayList<>();

    Rules(Numbers numbers) {
      // The TCK looks for an expected error only once, after the third of these times.
      super(new TestEnvironment(30_000, 20, 750), 300);
      this.numbers = numbers;
    }

    void check(Method rule) throws Throwable {
      try {
        rule.invoke(this);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      } finally {
        // Some rules walk away from a subscription, which would keep its connection.
        subscriptions.forEach(Flow.Subscription::cancel);
      }
    }

    @Override
    public Flow.Publisher<Long> createFlowPublisher(long elements) {
      Multi<Long> multi = numbers.first(elements);
      return subscriber ->
          multi.subscribe(subscriber == null ? null : new Tap(subscriber, subscriptions));
    }

    @Override
    public Flow.Publisher<Long> createFailedFlowPublisher() {
      return numbers.invalid();
    }
  }

  /**
   * Notes the subscription. An operator of Mutiny's would add its own checks to the publisher's.
   */
  private record Tap(Flow.Subscriber<? super Long> to, List<Flow.Subscription> subscriptions)
      implements Flow.Subscriber<Long> {
    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      subscriptions.add(subscription);
      to.onSubscribe(subscription);
    }

    @Override
    public void onNext(Long item) {
      to.onNext(item);
    }

    @Override
    public void onError(Throwable failure) {
      to.onError(failure);
    }

    @Override
    public void onComplete() {
      to.onComplete();
    }
  }
}
