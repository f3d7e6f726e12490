package com.example.shop;

import com.baomidou.mybatisplus.core.incrementer.IdentifierGenerator;
import com.baomidou.mybatisplus.extension.plugins.inner.BlockAttackInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import io.github.petrel.Petrel;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicLong;

@Singleton
public class Persistence {
  @Produces
  @ApplicationScoped
  PaginationInnerInterceptor paging() {
    PaginationInnerInterceptor paging = new PaginationInnerInterceptor();
    paging.setMaxLimit(2L);
    return paging;
  }

  @Produces
  IdentifierGenerator ids() {
    AtomicLong last = new AtomicLong(7000);
    return entity -> last.incrementAndGet();
  }

  void configure(@Observes Petrel.Builder builder) {
    builder.plugin(new BlockAttackInnerInterceptor());
  }
}
