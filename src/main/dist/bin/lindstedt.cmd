@echo off
rem Runs the command-line jar. JAVA_HOME picks the Java, and JAVA_OPTS adds flags such as -Xmx8g.
setlocal
set "LINDSTEDT_JAVA=java"
if defined JAVA_HOME set "LINDSTEDT_JAVA=%JAVA_HOME%\bin\java"
set "LINDSTEDT_FLAGS="
if "%~1"=="series" set LINDSTEDT_FLAGS="@%~dp0series.options"
"%LINDSTEDT_JAVA%" -Xlog:disable "@%~dp0compiler.options" %LINDSTEDT_FLAGS% -XX:MaxRAMPercentage=80 %JAVA_OPTS% -jar "%~dp0..\lib\lindstedt-cli.jar" %*
exit /b %ERRORLEVEL%
