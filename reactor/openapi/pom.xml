<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sluice</groupId>
    <artifactId>sluice-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>sluice-openapi</artifactId>
  <name>Sluice for OpenAPI</name>
  <description>Checks every request of a WebFlux application against its contract</description>

  <properties>
    <module.name>dev.sluice.spring.openapi</module.name>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- This comes before the parent's imports, so the tests run on Boot's Jackson, Reactor and Netty. -->
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>${starter.boot.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <!-- Not every mirror has this in the oldest Boot's version. Applications do not inherit the entry. -->
      <dependency>
        <groupId>tools.jackson.dataformat</groupId>
        <artifactId>jackson-dataformat-toml</artifactId>
        <version>${jackson.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>dev.sluice</groupId>
      <artifactId>sluice-spring-boot-starter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-core</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
