<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.palpate</groupId>
    <artifactId>palpate-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>palpate-example-embedded</artifactId>
  <description>The palpate: component in a plain Camel application</description>

  <properties>
    <skipTests>${quick}</skipTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.palpate</groupId>
      <artifactId>palpate-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
