package io.github.petrel.spring.internal;

import org.apache.ibatis.annotations.Mapper;
import org.mybatis.spring.mapper.MapperFactoryBean;
import org.mybatis.spring.mapper.MapperScannerConfigurer;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.type.AnnotationMetadata;

/** Finds the {@code @Mapper} interfaces of an application without {@code @MapperScan}. */
final class MapperScanning implements ImportBeanDefinitionRegistrar {
  private final ListableBeanFactory beans;

  MapperScanning(BeanFactory beans) {
    this.beans = (ListableBeanFactory) beans;
  }

  @Override
  public void registerBeanDefinitions(AnnotationMetadata source, BeanDefinitionRegistry registry) {
    if (!AutoConfigurationPackages.has(beans)
        || SourceBeans.has(beans, MapperScannerConfigurer.class)
        || SourceBeans.has(beans, MapperFactoryBean.class)) {
      return;
    }
    registry.registerBeanDefinition(
        MapperScannerConfigurer.class.getName(),
        BeanDefinitionBuilder.genericBeanDefinition(MapperScannerConfigurer.class)
            .addPropertyValue("annotationClass", Mapper.class)
            .addPropertyValue("basePackage", String.join(",", AutoConfigurationPackages.get(beans)))
            .addPropertyValue("processPropertyPlaceHolders", true)
            .addPropertyValue("lazyInitialization", "${mybatis-plus.lazy-initialization:false}")
            .addPropertyValue("defaultScope", "${mybatis-plus.mapper-default-scope:}")
            .setRole(BeanDefinition.ROLE_INFRASTRUCTURE)
            .getBeanDefinition());
  }
}
