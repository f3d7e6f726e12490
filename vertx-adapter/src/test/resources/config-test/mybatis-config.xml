<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE configuration PUBLIC "-//mybatis.org//DTD Config 3.0//EN" "https://mybatis.org/dtd/mybatis-3-config.dtd">
<configuration>
  <properties>
    <property name="seconds" value="7"/>
    <property name="rows" value="1"/>
  </properties>
  <settings>
    <setting name="defaultStatementTimeout" value="${seconds}"/>
    <setting name="defaultFetchSize" value="${rows}"/>
    <setting name="callSettersOnNulls" value="true"/>
    <setting name="jdbcTypeForNull" value="NULL"/>
  </settings>
  <typeAliases>
    <typeAlias alias="home" type="io.github.petrel.internal.config.sample.Nest"/>
  </typeAliases>
  <typeHandlers>
    <typeHandler javaType="home" handler="org.apache.ibatis.type.ObjectTypeHandler"/>
  </typeHandlers>
  <plugins>
    <plugin interceptor="com.baomidou.mybatisplus.extension.plugins.MybatisPlusInterceptor"/>
  </plugins>
  <mappers>
    <mapper resource="config-test/NestQueries.xml"/>
    <mapper class="io.github.petrel.internal.config.sample.deep.Samples$Plain"/>
  </mappers>
</configuration>
