<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.petrel</groupId>
    <artifactId>petrel-spring-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>petrel-spring-boot3-starter</artifactId>
  <description>Takes the place of mybatis-plus-spring-boot3-starter.</description>

  <properties>
    <!-- Spring Boot 3.5 manages Netty 4.1. -->
    <vertx.version>${vertx4.version}</vertx.version>
    <!-- The other starter's build lints the shared sources. -->
    <errorprone.flags>-Xplugin:ErrorProne -XepExcludedPaths:.*/hosts/spring/src/.*</errorprone.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.petrel</groupId>
      <artifactId>petrel-vertx4</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.petrel</groupId>
      <artifactId>petrel-blocking</artifactId>
      <exclusions>
        <exclusion>
          <groupId>io.github.petrel</groupId>
          <artifactId>petrel-vertx</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
