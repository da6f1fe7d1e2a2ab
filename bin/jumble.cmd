@echo off
rem Runs Jumble from a checkout or an unpacked archive. JAVA_HOME picks the Java, and JAVA_OPTS overrides the options here.
setlocal

set "app=%~dp0..\jumble"
if not exist "%app%.jar" set "app=%~dp0..\target\app\jumble"
if not exist "%app%.jar" set "app=%~dp0..\target\jumble"
if not exist "%app%.jar" (
  echo jumble: There is no jar yet. Build it in "%~dp0.." with: mvn -DskipTests package 1>&2
  exit /b 1
)

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "shared="
if exist "%app%.jsa" set shared="-XX:SharedArchiveFile=%app%.jsa"

"%java%" --add-modules=jdk.incubator.vector -XX:MaxRAMPercentage=75 -XX:+DisplayVMOutputToStderr -Xlog:disable ^
  "-Xlog:all=warning,cds*=off:stderr" %shared% %JAVA_OPTS% -jar "%app%.jar" %*
exit /b %ERRORLEVEL%
