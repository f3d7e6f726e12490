package com.example.checks;

import io.github.petrel.spring.PetrelCustomizer;
import org.mybatis.spring.annotation.MapperScan;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The manual's second data source. */
@Configuration
@MapperScan("com.example.notes")
@MapperScan(value = "com.example.orders", sqlSessionFactoryRef = "ordersSqlSessionFactory")
class Orders {
  static final ThreadLocal<String> TENANT = new ThreadLocal<>();

  @Bean
  PetrelCustomizer requestState() {
    return (source, builder) -> builder.propagate(TENANT);
  }
}
