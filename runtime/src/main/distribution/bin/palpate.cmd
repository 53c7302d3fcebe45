@echo off
rem Starts the Palpate that this file is part of.
setlocal
for %%F in ("%~dp0..") do set "PALPATE_FOLDER=%%~fF"
rem DJL obeys these over Palpate's own switches.
set "DJL_OFFLINE=true"
if not defined PYTORCH_LIBRARY_PATH set "PYTORCH_VERSION="
set "PALPATE_JAVA=java"
if defined JAVA_HOME set "PALPATE_JAVA=%JAVA_HOME%\bin\java"
"%PALPATE_JAVA%" -XX:+UseSerialGC -Xms192m -XX:-UsePerfData --enable-native-access=ALL-UNNAMED ^
  -Dsun.misc.unsafe.memory.access=allow ^
  "-Dpalpate.home=%PALPATE_FOLDER%" "-Dpalpate.checkout=%PALPATE_FOLDER%" %PALPATE_JAVA_OPTIONS% ^
  -cp "%PALPATE_FOLDER%\lib\*" org.palpate.runtime.Main %*
exit /b %ERRORLEVEL%
