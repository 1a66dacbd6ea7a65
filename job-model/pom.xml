<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.posterra</groupId>
    <artifactId>posterra</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>job-model</artifactId>
  <description>The job spec, its validation, file formats, and the way from a spec to solver objects</description>

  <dependencies>
    <dependency>
      <groupId>dev.posterra</groupId>
      <artifactId>solver-core</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <version>0.13.0</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.4.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
      <version>1.15.0</version>
    </dependency>
    <dependency>
      <groupId>dev.posterra</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
  </dependencies>
</project>
