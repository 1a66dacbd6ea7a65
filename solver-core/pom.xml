<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.posterra</groupId>
    <artifactId>posterra</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>solver-core</artifactId>
  <name>Posterra solver-core</name>
  <description>Bayesian geophysical inversion as a library: physics, priors, inference and posteriors</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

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
    <dependency>
      <!-- JavaApiTest calls the tool itself, since the plugin needs Maven 3.9 and cannot leave out single members. -->
      <groupId>jakarta.tck</groupId>
      <artifactId>sigtest-maven-plugin</artifactId>
      <version>2.6</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>9.9.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>${project.basedir}/..</directory>
        <includes>
          <include>LICENSE</include>
        </includes>
        <targetPath>META-INF</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <addMavenDescriptor>false</addMavenDescriptor>
            <manifestEntries>
              <Automatic-Module-Name>dev.posterra.solver</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <!-- The installed pom has no parent, so that none of Spring's versions reach a project that uses the library. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.8.0</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <pomElements>
                <name>resolve</name>
                <description>resolve</description>
                <profiles>remove</profiles>
              </pomElements>
            </configuration>
          </execution>
        </executions>
      </plugin>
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

  <profiles>
    <!-- The sources and the Javadoc. On unless -Dquick is given. -->
    <profile>
      <id>library</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <properties>
        <javadoc.sources>${project.build.directory}/javadoc-sources</javadoc.sources>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <!-- Javadoc reads a copy without the internal packages and types, and with its own tag on internal members. -->
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <delete dir="${javadoc.sources}"/>
                    <selector id="unmarked">
                      <not>
                        <containsregexp expression="^@Internal"/>
                      </not>
                    </selector>
                    <copy todir="${javadoc.sources}" preservelastmodified="true">
                      <fileset dir="${project.build.sourceDirectory}" includes="**/package-info.java">
                        <selector refid="unmarked"/>
                      </fileset>
                    </copy>
                    <copy todir="${javadoc.sources}" preservelastmodified="true" encoding="UTF-8">
                      <fileset dir="${project.build.sourceDirectory}">
                        <selector refid="unmarked"/>
                        <present targetdir="${javadoc.sources}">
                          <mapper type="regexp" from="^(.*)/[^/]*$" to="\1/package-info.java"/>
                        </present>
                      </fileset>
                      <filterchain>
                        <replaceregex pattern="@Internal\b" replace="/** @hidden */"/>
                      </filterchain>
                    </copy>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>jar</goal>
                </goals>
                <configuration>
                  <sourcepath>${javadoc.sources}</sourcepath>
                  <additionalOptions>${vector.module}</additionalOptions>
                  <!-- For the internal types that the copy uses. -->
                  <additionalDependencies>
                    <additionalDependency>
                      <groupId>${project.groupId}</groupId>
                      <artifactId>${project.artifactId}</artifactId>
                      <version>${project.version}</version>
                    </additionalDependency>
                  </additionalDependencies>
                  <doclint>all,-missing</doclint>
                  <detectJavaApiLink>false</detectJavaApiLink>
                  <detectOfflineLinks>false</detectOfflineLinks>
                  <use>false</use>
                  <bottom>Apache-2.0</bottom>
                  <quiet>true</quiet>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
