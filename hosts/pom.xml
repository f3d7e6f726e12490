<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.petrel</groupId>
    <artifactId>petrel-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>petrel-hosts</artifactId>
  <packaging>pom</packaging>
  <description>Builds what runs Petrel inside other frameworks. It is no module's parent.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <profiles>
    <profile>
      <id>all-hosts</id>
      <activation>
        <activeByDefault>true</activeByDefault>
      </activation>
      <modules>
        <module>vertx4</module>
        <module>quarkus</module>
        <module>spring</module>
      </modules>
    </profile>
    <!-- Any other profile of this file turns the default one off, so the demo loads no host. -->
    <profile>
      <id>demo</id>
    </profile>
  </profiles>
</project>
