package io.github.petrel.benchmarks.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.benchmarks.contestant.Setup;
import io.github.petrel.benchmarks.contestant.Store;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.github.petrel.benchmarks.data.WrongAnswerException;
import io.vertx.core.Completable;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class DriverTest {
  private interface Tamper {
    void with(Item answer) throws Exception;
  }

  @Test
  void aStallCountsAgainstEveryCallThatItDelays() throws Exception {
    AtomicBoolean stalled = new AtomicBoolean();
    Sample sample =
        fortyCallsIn200Millis(answer -> Thread.sleep(stalled.getAndSet(true) ? 0 : 400));

    assertThat(sample.calls()).isEqualTo(40);
    assertThat(sample.p50Micros()).isGreaterThan(200_000);
  }

  @Test
  void aWrongAnswerFailsTheTrial() {
    assertThatThrownBy(() -> fortyCallsIn200Millis(answer -> answer.setEmail("other@example.com")))
        .hasCauseInstanceOf(WrongAnswerException.class);
  }

  @SuppressWarnings("unchecked")
  private static Sample fortyCallsIn200Millis(Tamper tamper) throws InterruptedException {
    Store byIdOnly =
        (Store)
            Proxy.newProxyInstance(
                Store.class.getClassLoader(),
                new Class<?>[] {Store.class},
                (proxy, method, arguments) -> {
                  long id = (Long) arguments[0];
                  Item answer = Items.like(id);
                  answer.setId(id);
                  answer.setUpdatedAt(Items.LOADED_AT);
                  tamper.with(answer);
                  ((Completable<Item>) arguments[1]).succeed(answer);
                  return null;
                });
    Setup setup = new Setup("direct", List.of(new Setup.Lane(Runnable::run, byIdOnly)));
    return new Driver(new Trial(Workload.BY_ID, setup.name(), 0.2, 1, 200, 0), setup).run();
  }
}
