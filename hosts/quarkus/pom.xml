<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.petrel</groupId>
    <artifactId>petrel-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>petrel-quarkus-parent</artifactId>
  <packaging>pom</packaging>
  <description>The versions that the Quarkus extension is built and tested with.</description>

  <modules>
    <module>runtime</module>
    <module>deployment</module>
  </modules>

  <properties>
    <quarkus.version>3.33.2</quarkus.version>
    <!-- As in that Quarkus. -->
    <vertx.version>${vertx4.version}</vertx.version>
    <mutiny.version>3.1.1</mutiny.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-bom</artifactId>
        <version>${quarkus.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>io.github.petrel</groupId>
        <artifactId>petrel-quarkus</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.petrel</groupId>
        <artifactId>petrel-quarkus-deployment</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <configuration>
            <systemPropertyVariables>
              <java.util.logging.manager>org.jboss.logmanager.LogManager</java.util.logging.manager>
              <maven.home>${maven.home}</maven.home>
            </systemPropertyVariables>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- Adds the tests, each of which starts Quarkus. See .ci/check-hosts. -->
    <profile>
      <id>hosts</id>
      <modules>
        <module>lifecycle-tests</module>
        <module>application</module>
      </modules>
    </profile>
  </profiles>
</project>
