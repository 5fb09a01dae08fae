<?xml version="1.0" encoding="UTF-8"?>
<!-- What goes into target/tstar-VERSION.tar.gz. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>tstar</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/tstar.jar</source>
    </file>
    <file>
      <source>${project.build.directory}/tstar-completion.bash</source>
      <outputDirectory>deploy</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>NOTICE</include>
        <include>fix-config/**</include>
        <include>specs/**</include>
        <include>docs/**</include>
        <include>deploy/tstar.service</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
