@echo off
rem Runs the command-line jar. JAVA_HOME picks the Java, and JAVA_OPTS adds flags such as -Xmx8g.
setlocal
set "LINDSTEDT_JAVA=java"
if defined JAVA_HOME set "LINDSTEDT_JAVA=%JAVA_HOME%\bin\java"
"%LINDSTEDT_JAVA%" -Xlog:disable "@%~dp0compiler.options" -XX:MaxRAMPercentage=80 %JAVA_OPTS% -jar "%~dp0..\lib\lindstedt-cli.jar" %*
exit /b %ERRORLEVEL%
