@echo off
rem Open the window, or pass the arguments on to yiyang. The first run installs what it needs.
setlocal
for %%f in ("%~dp0..") do set "root=%%~ff"
set "environment=%root%\.venv"
set "stamp=%environment%\installed-app.toml"

rem This also fails if there is no environment, or if its Python has been removed.
"%environment%\Scripts\python.exe" -P -c "import filecmp, sys; sys.exit(not filecmp.cmp(*sys.argv[1:]))" "%root%\pyproject.toml" "%stamp%" >nul 2>nul
if not "%errorlevel%"=="0" call :install
if not "%errorlevel%"=="0" goto failed
if "%~1"=="" goto window
"%environment%\Scripts\python.exe" -P -m tts_app %*
exit /b %errorlevel%

:window
rem pythonw has no console, so the one that a double click opened can close.
start "" "%environment%\Scripts\pythonw.exe" -P -m tts_app
exit /b 0

:failed
rem After a double click, the message would vanish with the console.
if "%~1"=="" pause
exit /b 2

:install
if defined PYTHON set launcher="%PYTHON%"
if defined PYTHON goto check
rem pyworld has wheels for these three. Any other Python needs a C++ compiler.
set "launcher=python"
for %%v in (3.11 3.12 3.13) do (
    py -%%v -c "pass" >nul 2>nul
    if not errorlevel 1 set "launcher=py -%%v"
)
:check
%launcher% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>nul
if not "%errorlevel%"=="0" goto no_python
echo setup: installing Yiyang and the Python packages in pyproject.toml into "%environment%" 1>&2
%launcher% -m venv "%environment%"
if not "%errorlevel%"=="0" exit /b 1
"%environment%\Scripts\python.exe" -m pip install --quiet --disable-pip-version-check --editable "%root%" 1>&2 <nul
if not "%errorlevel%"=="0" exit /b 1
rem Python 3.11 reads this link to the checkout in the system's code page, which a Chinese folder
rem name may not fit. A relative link is ASCII.
%launcher% -c "import pathlib, sys; [link.write_text('../../..') for link in pathlib.Path(sys.argv[1]).glob('*yiyang*.pth')]" "%environment%\Lib\site-packages"
copy /b /y "%root%\pyproject.toml" "%stamp%" >nul
exit /b 0

:no_python
echo setup: Yiyang needs 64-bit Python 3.11 to 3.13; install it from python.org, or set PYTHON to its path 1>&2
exit /b 1
