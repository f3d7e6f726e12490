package io.github.petrel.spring.internal.transaction;

import io.github.petrel.Petrel;
import io.github.petrel.Tx;
import io.github.petrel.TxOptions;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.internal.vertx.Contexts;
import io.github.petrel.spring.internal.source.Source;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.support.TransactionSynchronization;

/** Spring's rules of propagation and rollback, for work that has a result later. */
record AsyncTransaction(
    PetrelTransactionManager manager, TransactionAttribute asked, Uni<Object> body) {

  /** How the work ended. As a value, a failure passes Petrel without ending the transaction. */
  private record Outcome(@Nullable Object value, @Nullable Throwable error) {
    Uni<Object> result() {
      return error == null ? Uni.createFrom().item(value) : Uni.createFrom().failure(error);
    }
  }

  static <T> Uni<T> uni(Future<T> future) {
    return Uni.createFrom()
        .emitter(
            emitter ->
                future.onComplete(
                    end -> {
                      if (end.failed()) {
                        emitter.fail(end.cause());
                      } else {
                        emitter.complete(end.result());
                      }
                    }));
  }

  Uni<Object> result() {
    return Uni.createFrom()
        .context(
            shared ->
                propagate(SpringTransaction.of(manager.source().gateway().transaction(shared))))
        .onFailure()
        .transform(manager.source()::translate);
  }

  private Uni<Object> propagate(@Nullable SpringTransaction running) {
    return switch (asked.getPropagationBehavior()) {
      case TransactionDefinition.PROPAGATION_REQUIRES_NEW -> begin();
      case TransactionDefinition.PROPAGATION_NESTED -> running == null ? begin() : nest(running);
      case TransactionDefinition.PROPAGATION_SUPPORTS -> running == null ? body : join(running);
      case TransactionDefinition.PROPAGATION_NOT_SUPPORTED -> running == null ? body : outside();
      case TransactionDefinition.PROPAGATION_MANDATORY ->
          running == null ? refuse("needs a transaction, but there is none") : join(running);
      case TransactionDefinition.PROPAGATION_NEVER ->
          running == null ? body : refuse("must not run in a transaction, but there is one");
      default -> running == null ? begin() : join(running);
    };
  }

  private Uni<Object> refuse(String reason) {
    return Uni.createFrom()
        .failure(new IllegalTransactionStateException(asked.getName() + " " + reason));
  }

  private Uni<Object> begin() {
    Source source = manager.source();
    StatementCheck.beforeBegin(source, asked);
    TxOptions options = manager.options(asked);
    AsyncCallbacks callbacks = new AsyncCallbacks(source);
    AtomicReference<@Nullable SpringTransaction> begun = new AtomicReference<>();
    return source
        .petrel()
        .transactionUni(
            options,
            tx -> {
              SpringTransaction unit =
                  SpringTransaction.begun(source.gateway(), asked, options, true);
              begun.set(unit);
              return work(unit).call(outcome -> beforeCommit(unit, outcome, callbacks));
            })
        .onFailure()
        .transform(
            error -> error instanceof PetrelException own ? failure(begun.get(), own) : error)
        .onTermination()
        .call(
            (outcome, error, cancelled) ->
                callbacks.afterEnd(
                    begun.get(),
                    cancelled
                        ? TransactionSynchronization.STATUS_UNKNOWN
                        : error == null
                            ? TransactionSynchronization.STATUS_COMMITTED
                            : TransactionSynchronization.STATUS_ROLLED_BACK))
        .chain(Outcome::result);
  }

  private Uni<?> beforeCommit(SpringTransaction unit, Outcome outcome, AsyncCallbacks callbacks) {
    if (rollsBack(outcome)) {
      return outcome.result();
    }
    Context own = Vertx.currentContext();
    return Uni.createFrom()
        .completionStage(unit.guestsGone())
        .emitOn(task -> Contexts.run(own, task))
        .invoke(unit.rollbacks::checkCommit)
        .call(() -> callbacks.beforeCommit(unit, asked.isReadOnly()));
  }

  private Throwable failure(@Nullable SpringTransaction unit, PetrelException error) {
    return unit == null
        ? new CannotCreateTransactionException(String.valueOf(error.getMessage()), error)
        : manager.commitFailure(unit, error);
  }

  private Uni<Object> join(SpringTransaction unit) {
    Function<Outcome, Uni<?>> judge =
        outcome -> {
          if (!rollsBack(outcome)) {
            return Uni.createFrom().voidItem();
          }
          unit.rollbacks.add();
          // Petrel's own API does not look at Spring's flag.
          return unit.definition() == null ? outcome.result() : Uni.createFrom().voidItem();
        };
    return within(unit, tx -> work(unit).call(judge));
  }

  private Uni<Object> nest(SpringTransaction unit) {
    unit.rollbacks.checkSavepoint();
    Object savepoint = new Object();
    Function<Outcome, Uni<?>> judge =
        outcome ->
            rollsBack(outcome)
                ? outcome.result()
                : Uni.createFrom().voidItem().invoke(unit.rollbacks::checkCommit);
    return within(
        unit,
        tx ->
            tx.savepointUni(
                    inner -> {
                      RollbackRequests.enter(savepoint);
                      return work(unit).call(judge);
                    })
                .onFailure()
                .recoverWithItem(
                    error -> {
                      unit.rollbacks.clear(savepoint);
                      return new Outcome(null, error);
                    }));
  }

  private Uni<Object> within(SpringTransaction unit, Function<Tx, Uni<Outcome>> work) {
    return unit.guest(petrel().transactionUni(work)).chain(Outcome::result);
  }

  private Uni<Object> outside() {
    return petrel()
        .transactionUni(
            TransactionOptions.OUTSIDE,
            tx -> {
              CallbackScope.mark(null);
              return body.runSubscriptionOn(CallbackScope::run);
            });
  }

  /** The method's work, for the context that Petrel has just made for it. It ends there too. */
  private Uni<Outcome> work(SpringTransaction unit) {
    CallbackScope.mark(unit);
    Context own = Vertx.currentContext();
    return body.runSubscriptionOn(CallbackScope::run)
        .emitOn(task -> Contexts.run(own, task))
        .onItemOrFailure()
        .transform(
            (value, error) -> {
              CallbackScope.collect();
              unit.checkCallbacks();
              return new Outcome(value, error == null ? null : manager.source().translate(error));
            });
  }

  private boolean rollsBack(Outcome outcome) {
    return outcome.error != null && asked.rollbackOn(outcome.error);
  }

  private Petrel petrel() {
    return manager.source().petrel();
  }
}
