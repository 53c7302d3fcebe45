<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.palpate</groupId>
    <artifactId>palpate-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>palpate-fem</artifactId>
  <description>Finite-element kernels for physics plugins</description>

  <dependencies>
    <dependency>
      <groupId>org.palpate</groupId>
      <artifactId>palpate-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <!-- `palpate new-plugin` hands the contract's sources to a plugin's author. -->
        <directory>src/main/java</directory>
        <targetPath>OSGI-OPT/src</targetPath>
      </resource>
    </resources>
  </build>
</project>
