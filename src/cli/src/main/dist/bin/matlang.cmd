@echo off
rem Starts matlang from the jars in ..\lib. JAVA_HOME, MATLANG_OPTS and MATLANG_CLASSPATH apply.
setlocal
set "MATLANG_JAVA=java"
if defined JAVA_HOME set "MATLANG_JAVA=%JAVA_HOME%\bin\java"
set "MATLANG_JARS=%~dp0..\lib\matlang-cli.jar"
if defined MATLANG_CLASSPATH set "MATLANG_JARS=%MATLANG_JARS%;%MATLANG_CLASSPATH%"
"%MATLANG_JAVA%" --enable-native-access=ALL-UNNAMED -Djdk.console=java.base %MATLANG_OPTS% -cp "%MATLANG_JARS%" io.matlang.cli.Main %*
exit /b %ERRORLEVEL%
