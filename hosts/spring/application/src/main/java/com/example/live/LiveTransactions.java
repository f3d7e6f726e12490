package com.example.live;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.io.IOException;
import java.util.function.Supplier;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Runs work that has a result later under each form of the annotation. */
@Service
public class LiveTransactions {
  @Transactional
  public <T> Future<T> future(Supplier<Future<T>> work) {
    return work.get();
  }

  @Transactional
  public <T> Uni<T> required(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  public <T> Uni<T> requiresNew(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional(propagation = Propagation.NESTED)
  public <T> Uni<T> nested(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional(propagation = Propagation.SUPPORTS)
  public <T> Uni<T> supports(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional(propagation = Propagation.NOT_SUPPORTED)
  public <T> Uni<T> notSupported(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional(propagation = Propagation.MANDATORY)
  public <T> Uni<T> mandatory(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional(propagation = Propagation.NEVER)
  public <T> Uni<T> never(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional(readOnly = true)
  public <T> Uni<T> readOnly(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional(timeout = 1)
  public <T> Uni<T> inASecond(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional(isolation = Isolation.SERIALIZABLE)
  public <T> Uni<T> serializable(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional(rollbackFor = IOException.class, noRollbackFor = IllegalStateException.class)
  public <T> Uni<T> withRules(Supplier<Uni<T>> work) {
    return work.get();
  }

  @Transactional
  public <T> Multi<T> stream(Supplier<Multi<T>> work) {
    return work.get();
  }
}
