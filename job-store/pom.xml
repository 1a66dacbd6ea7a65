<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.posterra</groupId>
    <artifactId>posterra</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>job-store</artifactId>
  <description>What is kept: rows in PostgreSQL, the queue, and the object store</description>

  <dependencies>
    <dependency>
      <groupId>dev.posterra</groupId>
      <artifactId>job-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-data-jpa</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-flyway</artifactId>
    </dependency>
    <dependency>
      <groupId>org.flywaydb</groupId>
      <artifactId>flyway-database-postgresql</artifactId>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.kagkarlsson</groupId>
      <artifactId>db-scheduler</artifactId>
      <version>16.7.1</version>
    </dependency>
    <dependency>
      <groupId>dev.posterra</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
  </dependencies>
</project>
