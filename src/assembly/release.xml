<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file><source>dflink</source><fileMode>0755</fileMode></file>
    <file><source>mvnw</source><fileMode>0755</fileMode></file>
    <file><source>README.md</source></file>
    <file><source>LICENSE</source></file>
    <file><source>target/dflink.jar</source><outputDirectory>lib</outputDirectory></file>
    <file><source>target/dflink-completion.bash</source></file>
    <file><source>src/spark/pom.xml</source><outputDirectory>spark</outputDirectory></file>
    <file><source>src/spark/local-cluster</source><outputDirectory>spark</outputDirectory><fileMode>0755</fileMode></file>
  </files>
  <fileSets>
    <fileSet><directory>configs</directory></fileSet>
    <fileSet><directory>docs</directory></fileSet>
    <fileSet><directory>src/test/java/examples</directory></fileSet>
    <fileSet><directory>results/papers</directory></fileSet>
    <fileSet><directory>.mvn/wrapper</directory></fileSet>
  </fileSets>
</assembly>
