<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.earworm</groupId>
    <artifactId>earworm</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>earworm-android-app</artifactId>
  <description>The phone client.</description>

  <properties>
    <robolectric.folder>${project.build.directory}/robolectric</robolectric.folder>
    <!-- Library code packaged in the APK: no audio file decoders, no Vector API, and only the FFT from TarsosDSP. -->
    <shared.code>org/earworm/**,be/tarsos/dsp/util/fft/FloatFFT*,be/tarsos/dsp/util/fft/HannWindow*,be/tarsos/dsp/util/fft/WindowFunction*,be/tarsos/dsp/util/ConcurrencyUtils*</shared.code>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-audio</artifactId>
    </dependency>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-ranking</artifactId>
    </dependency>
    <dependency>
      <groupId>org.robolectric</groupId>
      <artifactId>robolectric</artifactId>
      <version>4.18.1</version>
      <scope>test</scope>
      <!-- These are aar files, which Maven cannot put on a class path. They are unpacked below. -->
      <exclusions>
        <exclusion>
          <groupId>androidx.test</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>androidx.test.espresso</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.junit.vintage</groupId>
      <artifactId>junit-vintage-engine</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-webapp</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-apk-tools</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>org.ow2.asm</groupId>
          <artifactId>asm</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.robolectric</groupId>
      <artifactId>android-all</artifactId>
      <version>${android.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>libraries</id>
            <phase>none</phase>
          </execution>
          <execution>
            <id>robolectric</id>
            <phase>generate-test-resources</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.robolectric</groupId>
                  <artifactId>android-all-instrumented</artifactId>
                  <version>15-robolectric-14663667-2-i7</version>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.test</groupId>
                  <artifactId>monitor</artifactId>
                  <version>1.8.0</version>
                  <type>aar</type>
                  <destFileName>monitor.aar</destFileName>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.test.espresso</groupId>
                  <artifactId>espresso-idling-resource</artifactId>
                  <version>3.7.0</version>
                  <type>aar</type>
                  <destFileName>idling.aar</destFileName>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${robolectric.folder}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>resources</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <java classname="org.earworm.apk.ResourceCompiler" classpathref="maven.test.classpath" fork="true" failonerror="true">
                  <arg value="${project.basedir}"/>
                  <arg value="${org.robolectric:android-all:jar}"/>
                  <arg value="${project.version}"/>
                </java>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>aar</id>
            <phase>process-test-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <unzip src="${robolectric.folder}/monitor.aar" dest="${robolectric.folder}/monitor"/>
                <unzip src="${robolectric.folder}/idling.aar" dest="${robolectric.folder}/idling"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>apk</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete file="${project.build.directory}/code.jar"/>
                <zip destfile="${project.build.directory}/code.jar" filesonly="true">
                  <fileset dir="${project.build.outputDirectory}"/>
                  <zipfileset src="${org.earworm:earworm-melody:jar}" includes="${shared.code}"/>
                  <zipfileset src="${org.earworm:earworm-ranking:jar}" includes="${shared.code}" excludes="org/earworm/ranking/simd/**"/>
                  <zipfileset src="${org.earworm:earworm-audio:jar}" includes="${shared.code}" excludes="org/earworm/audio/file/**,org/earworm/audio/simd/**"/>
                  <zipfileset src="${com.github.st-h:TarsosDSP:jar}" includes="${shared.code}" excludes="**/*.java"/>
                </zip>
                <java classname="org.earworm.apk.ApkPackager" classpathref="maven.test.classpath" fork="true" failonerror="true">
                  <arg value="${project.build.directory}"/>
                  <arg value="${org.robolectric:android-all:jar}"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${project.build.directory}/generated-sources/resources</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>
            -XX:TieredStopAtLevel=${test.compilerLevel} -XX:+UseSerialGC
            --add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED
            --add-opens=java.base/java.io=ALL-UNNAMED --add-opens=java.base/java.net=ALL-UNNAMED
            --add-opens=java.base/jdk.internal.access=ALL-UNNAMED
          </argLine>
          <additionalClasspathElements>
            <element>${robolectric.folder}/monitor/classes.jar</element>
            <element>${robolectric.folder}/idling/classes.jar</element>
          </additionalClasspathElements>
          <systemPropertyVariables>
            <robolectric.offline>true</robolectric.offline>
            <robolectric.dependency.dir>${robolectric.folder}</robolectric.dependency.dir>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
