<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.palpate</groupId>
    <artifactId>palpate-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>palpate-diffusion</artifactId>
  <description>Diffusion recipes and the ScoreArchitecture contract</description>

  <dependencies>
    <dependency>
      <groupId>org.palpate</groupId>
      <artifactId>palpate-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>ai.djl</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>ai.djl.pytorch</groupId>
      <artifactId>pytorch-engine</artifactId>
      <version>${djl.version}</version>
    </dependency>
    <dependency>
      <groupId>ai.djl.pytorch</groupId>
      <artifactId>pytorch-jni</artifactId>
      <version>${pytorch.version}-${djl.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>ai.djl.pytorch</groupId>
      <artifactId>pytorch-native-cpu</artifactId>
      <version>${pytorch.version}</version>
      <scope>runtime</scope>
      <classifier>${pytorch.platform}</classifier>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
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

  <profiles>
    <profile>
      <!-- The processor's natives stay, and DJL takes them on a machine without CUDA. -->
      <id>cuda</id>
      <dependencies>
        <dependency>
          <groupId>ai.djl.pytorch</groupId>
          <artifactId>pytorch-native-cu124</artifactId>
          <version>${pytorch.version}</version>
          <scope>runtime</scope>
          <classifier>${pytorch.platform}</classifier>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
