<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <!-- Modes are given so that the builder's umask does not change the archive. -->
  <files>
    <file><source>dflink</source><fileMode>0755</fileMode></file>
    <file><source>mvnw</source><fileMode>0755</fileMode></file>
    <file><source>README.md</source><fileMode>0644</fileMode></file>
    <file><source>LICENSE</source><fileMode>0644</fileMode></file>
    <file><source>THIRD-PARTY.md</source><fileMode>0644</fileMode></file>
    <file><source>target/dflink.jar</source><outputDirectory>lib</outputDirectory><fileMode>0644</fileMode></file>
    <file><source>target/dflink-completion.bash</source><fileMode>0644</fileMode></file>
    <file><source>src/spark/pom.xml</source><outputDirectory>spark</outputDirectory><fileMode>0644</fileMode></file>
    <file><source>src/spark/local-cluster</source><outputDirectory>spark</outputDirectory><fileMode>0755</fileMode></file>
  </files>
  <fileSets>
    <fileSet><directory>configs</directory><fileMode>0644</fileMode><directoryMode>0755</directoryMode></fileSet>
    <fileSet><directory>docs</directory><fileMode>0644</fileMode><directoryMode>0755</directoryMode></fileSet>
    <fileSet>
      <directory>notebooks</directory>
      <includes><include>*.*</include></includes>
      <excludes><exclude>.*</exclude></excludes>
      <fileMode>0644</fileMode><directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>target/classes/META-INF/licenses</directory>
      <outputDirectory>licenses</outputDirectory>
      <excludes><exclude>LICENSE</exclude><exclude>THIRD-PARTY.md</exclude></excludes>
      <fileMode>0644</fileMode><directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet><directory>src/test/java/examples</directory><fileMode>0644</fileMode><directoryMode>0755</directoryMode></fileSet>
    <fileSet><directory>results/papers</directory><includes><include>*.parquet</include><include>*.png</include></includes><fileMode>0644</fileMode><directoryMode>0755</directoryMode></fileSet>
    <fileSet><directory>.mvn/wrapper</directory><fileMode>0644</fileMode><directoryMode>0755</directoryMode></fileSet>
  </fileSets>
</assembly>
