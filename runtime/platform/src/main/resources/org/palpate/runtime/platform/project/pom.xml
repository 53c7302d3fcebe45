<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>lab</groupId>
  <artifactId>@TYPE@</artifactId>
  <version>1.0.0</version>
  <packaging>bundle</packaging>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <palpate.lib>${maven.multiModuleProjectDirectory}/lib</palpate.lib>
  </properties>

  <dependencies>
    <!-- Palpate supplies these at run time. A dependency of the usual scope is embedded. -->
    <dependency>
      <groupId>org.palpate</groupId>
      <artifactId>palpate-api</artifactId>
      <version>@VERSION@</version>
      <scope>system</scope>
      <systemPath>${palpate.lib}/palpate-api.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.palpate</groupId>
      <artifactId>palpate-fem</artifactId>
      <version>@VERSION@</version>
      <scope>system</scope>
      <systemPath>${palpate.lib}/palpate-fem.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.palpate</groupId>
      <artifactId>palpate-diffusion</artifactId>
      <version>@VERSION@</version>
      <scope>system</scope>
      <systemPath>${palpate.lib}/palpate-diffusion.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>provided</scope>
    </dependency>
@TENSOR_LIBRARIES@
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>@TYPE@</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <systemPropertyVariables>
            <!-- Without these, DJL contacts its makers' servers when a test starts it. -->
            <ai.djl.offline>true</ai.djl.offline>
            <OPT_OUT_TRACKING>true</OPT_OUT_TRACKING>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <version>6.0.2</version>
        <extensions>true</extensions>
        <configuration>
          <instructions>
            <Export-Package>!*</Export-Package>
            <Private-Package>{local-packages}</Private-Package>
            <!-- A library may name packages that it never loads. -->
            <Import-Package>org.palpate.*, *;resolution:=optional</Import-Package>
            <Embed-Dependency>*;scope=compile|runtime</Embed-Dependency>
            <Embed-Transitive>true</Embed-Transitive>
            <_noimportjava>true</_noimportjava>
            <_fixupmessages>"Classes found in the wrong directory";is:=ignore</_fixupmessages>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
