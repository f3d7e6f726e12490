package com.example.shop;

import com.baomidou.mybatisplus.autoconfigure.ConfigurationCustomizer;
import com.baomidou.mybatisplus.autoconfigure.MybatisPlusPropertiesCustomizer;
import com.baomidou.mybatisplus.autoconfigure.SqlSessionFactoryBeanCustomizer;
import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import com.baomidou.mybatisplus.extension.plugins.MybatisPlusInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.BlockAttackInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.OptimisticLockerInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import java.util.Map;
import java.util.Properties;
import org.apache.ibatis.mapping.DatabaseIdProvider;
import org.apache.ibatis.mapping.VendorDatabaseIdProvider;
import org.apache.ibatis.reflection.MetaObject;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** One bean of each usual kind. */
@Configuration
class Persistence {
  @Bean
  MybatisPlusInterceptor plugins() {
    MybatisPlusInterceptor plugins = new MybatisPlusInterceptor();
    plugins.addInnerInterceptor(new PaginationInnerInterceptor());
    plugins.addInnerInterceptor(new OptimisticLockerInnerInterceptor());
    plugins.addInnerInterceptor(new BlockAttackInnerInterceptor());
    return plugins;
  }

  @Bean
  MetaObjectHandler clerk() {
    return new MetaObjectHandler() {
      @Override
      public void insertFill(MetaObject row) {
        strictInsertFill(row, "clerk", String.class, "Ada");
      }

      @Override
      public void updateFill(MetaObject row) {}
    };
  }

  @Bean
  ConfigurationCustomizer nullsInMaps() {
    return configuration -> configuration.setCallSettersOnNulls(true);
  }

  @Bean
  MybatisPlusPropertiesCustomizer tablePrefix() {
    return properties -> properties.getGlobalConfig().getDbConfig().setTablePrefix("shop_");
  }

  @Bean
  SqlSessionFactoryBeanCustomizer greeting() {
    return factory -> factory.getConfiguration().getVariables().put("greeting", "hello");
  }

  @Bean
  DatabaseIdProvider vendors() {
    Properties ids = new Properties();
    ids.putAll(Map.of("PostgreSQL", "pg", "MySQL", "my"));
    VendorDatabaseIdProvider vendors = new VendorDatabaseIdProvider();
    vendors.setProperties(ids);
    return vendors;
  }
}
