package io.github.petrel.spring.internal.transaction;

import java.lang.reflect.Method;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.transaction.annotation.RestrictedTransactionalEventListenerFactory;
import org.springframework.transaction.event.TransactionalApplicationListenerMethodAdapter;

/**
 * Spring's {@code @TransactionalEventListener}s, which also find a transaction that is not bound to
 * the publisher's thread. Spring's own would drop such an event.
 */
public final class TransactionalEvents extends RestrictedTransactionalEventListenerFactory {
  public TransactionalEvents() {
    setOrder(getOrder() - 1);
  }

  @Override
  public ApplicationListener<?> createApplicationListener(
      String bean, Class<?> type, Method method) {
    super.createApplicationListener(bean, type, method); // For its checks of the method.
    return new TransactionalApplicationListenerMethodAdapter(bean, type, method) {
      @Override
      public void onApplicationEvent(ApplicationEvent event) {
        SpringTransaction left = CallbackOrigin.left();
        if (left != null && left.hasEnded()) {
          Warnings.once(
              "An event for " + getListenerId() + " is published after its transaction's end",
              left);
          left = null;
        }
        CallbackScope.run(
            left != null ? left : CallbackScope.current(), () -> super.onApplicationEvent(event));
      }
    };
  }
}
