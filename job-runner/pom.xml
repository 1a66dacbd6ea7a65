<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.posterra</groupId>
    <artifactId>posterra</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>job-runner</artifactId>
  <description>Claims jobs from the queue and runs them</description>

  <dependencies>
    <dependency>
      <groupId>dev.posterra</groupId>
      <artifactId>job-store</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.posterra</groupId>
      <artifactId>um-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.posterra</groupId>
      <artifactId>http-guard</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-batch-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-actuator</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.posterra</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>job-runner</finalName>
    <plugins>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <configuration>
          <!-- The plain jar stays, for the standalone module. -->
          <classifier>exec</classifier>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
