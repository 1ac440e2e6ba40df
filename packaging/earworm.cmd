@echo off
rem Runs the earworm command from the release archive's bin folder, on Windows.
setlocal
for %%F in ("%~dp0..") do set "PROGRAM=%%~fF"

set "JAVA="
for %%F in (java.exe) do set "JAVA=%%~$PATH:F"
if defined JAVA_HOME set "JAVA_HOME=%JAVA_HOME:"=%"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
if not defined JAVA goto noJava

rem Earworm writes UTF-8, so the console's code page is changed until it ends.
set "CODE_PAGE="
for /f "tokens=2 delims=:." %%P in ('chcp 2^>nul ^<nul') do set "CODE_PAGE=%%P"
if defined CODE_PAGE chcp 65001 >nul <nul

"%JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:-UsePerfData %JAVA_OPTS% "-Dearworm.home=%PROGRAM%" -Dearworm.tty=ask -jar "%PROGRAM%\earworm.jar" %*
set "STATUS=%ERRORLEVEL%"

if defined CODE_PAGE chcp %CODE_PAGE% >nul <nul
exit /b %STATUS%

:noJava
echo earworm: Java was not found. Install Java 17 or later, or set JAVA_HOME to it. 1>&2
exit /b 1
