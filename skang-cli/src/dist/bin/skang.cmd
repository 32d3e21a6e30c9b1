@echo off
rem Starts Skang on Windows.
setlocal
set "SKANG_ROOT=%~dp0.."
set "SKANG_JAVA=java"
if defined JAVA_HOME set "SKANG_JAVA=%JAVA_HOME%\bin\java"
"%SKANG_JAVA%" -XX:+UseSerialGC -Dfile.encoding=UTF-8 --enable-native-access=ALL-UNNAMED %SKANG_JAVA_OPTIONS% "-Dskang.home=%SKANG_ROOT%" -cp "%SKANG_ROOT%\lib\*;%SKANG_ROOT%\drivers\*;%SKANG_CLASSPATH%" org.skang.cli.Main %*
exit /b %ERRORLEVEL%
