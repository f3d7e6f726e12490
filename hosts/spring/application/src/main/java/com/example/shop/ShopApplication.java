package com.example.shop;

import org.mybatis.spring.annotation.MapperScan;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;

/**
 * An application as one would write it for the stock starter. Nothing in this package needs Petrel.
 */
@SpringBootApplication
@MapperScan("com.example.shop.mapper")
public class ShopApplication {
  public static void main(String[] arguments) {
    SpringApplication.run(ShopApplication.class, arguments);
  }

  /** Adds the reactive part, which the stock starter cannot run. */
  @Configuration
  @ConditionalOnClass(name = "io.github.petrel.Petrel")
  @ComponentScan("com.example.live")
  @MapperScan("com.example.live.mapper")
  static class Live {}
}
