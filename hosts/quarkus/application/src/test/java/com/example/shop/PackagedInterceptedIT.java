package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusIntegrationTest;
import org.junit.jupiter.api.Test;

@QuarkusIntegrationTest
@WithTestResource(ShopDatabase.Audited.class)
class PackagedInterceptedIT extends ShopContract {
  @Test
  void anInterceptorBeanSeesBothKindsOfMapperInTheRequestsScope() {
    send("POST", "blocking/plain/Audited1", 1, "bea").join();
    send("POST", "books/Audited2", 2, "cy").join();

    assertThat(get("audit"))
        .contains("bea com.example.shop.Catalogue.insert", "cy com.example.shop.BookMapper.insert");
  }
}
