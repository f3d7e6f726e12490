package io.github.petrel.transaction;

import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.future;
import static io.github.petrel.transaction.Bank.BOOM;
import static io.github.petrel.transaction.Bank.added;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A Uni chain stays in its transaction on Mutiny's own threads. */
class UniHopTest {
  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> {
            Bank.describe(setup);
            setup.petrel(builder -> builder.maxConnections(3));
          });

  private static final Uni<Void> HOP =
      Uni.createFrom().voidItem().onItem().delayIt().by(Duration.ofMillis(5));

  @DbTest(styles = Style.FUTURE)
  void aWriteAfterAHopIsRolledBack(Db db) {
    UniAccountMapper accounts = db.mapper(UniAccountMapper.class);
    Uni<Object> failing =
        db.petrel()
            .transactionUni(
                tx ->
                    HOP.chain(() -> accounts.insert(Account.of(3)))
                        .call(
                            () ->
                                HOP.chain(
                                    () ->
                                        db.petrel()
                                            .transactionUni(
                                                inner ->
                                                    HOP.chain(
                                                        () -> accounts.insert(Account.of(4))))))
                        .chain(
                            () ->
                                HOP.onItem()
                                    .transformToMulti(later -> accounts.stream(null))
                                    .collect()
                                    .asList())
                        .invoke(rows -> assertThat(rows).hasSize(4))
                        .chain(() -> Uni.createFrom().failure(BOOM)));
    assertThat(failure(Throwable.class, future(failing))).isSameAs(BOOM);
    assertThat(added(db)).isEmpty();
  }

  @DbTest(styles = Style.FUTURE)
  void chainsBesideAndAfterATransactionStayOutOfIt(Db db) {
    UniAccountMapper accounts = db.mapper(UniAccountMapper.class);
    Uni<Integer> lost =
        db.petrel()
            .<Integer>transactionUni(
                tx ->
                    HOP.chain(() -> accounts.insert(Account.of(3)))
                        .chain(() -> HOP)
                        .chain(() -> Uni.createFrom().failure(BOOM)))
            .onFailure()
            .recoverWithUni(() -> HOP.chain(() -> accounts.insert(Account.of(5))));
    Uni<Integer> beside = HOP.chain(() -> accounts.insert(Account.of(4)));
    Uni.combine()
        .all()
        .unis(lost, beside)
        .discardItems()
        .awaitUsing(io.smallrye.mutiny.Context.empty())
        .atMost(Duration.ofSeconds(60));
    assertThat(added(db)).containsExactly(4, 5);
  }

  @DbTest(styles = Style.FUTURE)
  void theUsersEntriesPassBothWays(Db db) {
    var shared = io.smallrye.mutiny.Context.of("given", 1);
    db.petrel()
        .transactionUni(
            tx ->
                Uni.createFrom()
                    .context(
                        context ->
                            Uni.createFrom()
                                .item(context.put((Object) "made", context.get((Object) "given")))))
        .awaitUsing(shared)
        .atMost(Duration.ofSeconds(60));
    assertThat(shared.keys()).containsExactlyInAnyOrder("given", "made");
  }
}
