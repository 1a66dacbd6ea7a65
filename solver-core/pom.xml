<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.posterra</groupId>
    <artifactId>posterra</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>solver-core</artifactId>
  <description>Numerics: physics, priors, inference and posteriors</description>

  <properties>
    <!-- javac always warns of the incubating module, so .ci/run looks for other warnings in the log. -->
    <lint.failOnWarning>false</lint.failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
      <version>1.7</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.1</version>
    </dependency>
    <dependency>
      <groupId>dev.ludovic.netlib</groupId>
      <artifactId>blas</artifactId>
      <version>3.2.0</version>
      <exclusions>
        <!-- Only the Fortran translation needs it, and we use the Java kernels. -->
        <exclusion>
          <groupId>net.sourceforge.f2j</groupId>
          <artifactId>arpack_combined_all</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>${vector.module}</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>twins-at-128-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${vector.module} -XX:MaxVectorSize=16</argLine>
              <includes>**/*TwinTest.java</includes>
              <reportNameSuffix>128</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>twins-at-256-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${vector.module} -XX:MaxVectorSize=32</argLine>
              <includes>**/*TwinTest.java</includes>
              <reportNameSuffix>256</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
