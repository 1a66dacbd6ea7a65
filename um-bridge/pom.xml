<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.posterra</groupId>
    <artifactId>posterra</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>um-bridge</artifactId>
  <description>Calls the forward models of users, over the UM-Bridge protocol</description>

  <dependencies>
    <dependency>
      <groupId>dev.posterra</groupId>
      <artifactId>job-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.posterra</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
  </dependencies>
</project>
