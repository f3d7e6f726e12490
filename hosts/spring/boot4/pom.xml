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

  <artifactId>petrel-spring-boot4-starter</artifactId>
  <description>Takes the place of mybatis-plus-spring-boot4-starter.</description>

  <properties>
    <!-- Built for the oldest line; the application runs on the newest. -->
    <boot.version>4.0.10</boot.version>
    <mybatis-spring.version>4.0.0</mybatis-spring.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.petrel</groupId>
      <artifactId>petrel-blocking</artifactId>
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
