<?xml version="1.0" encoding="UTF-8"?>
<!-- Keeps the console quiet until the harness sends all logging to a file. -->
<configuration>
  <root level="OFF"/>
</configuration>
