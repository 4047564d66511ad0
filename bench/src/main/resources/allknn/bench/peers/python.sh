#!/bin/sh
# python.sh MODULE PIP_NAME FOUND SCRIPT ARGUMENTS...
# Runs a script beside this one in the first Python that has the module. PYTHON names the one to use.
module=$1
package=$2
found=$3
script="${0%/*}/$4"
shift 4

# The file FOUND keeps the interpreter's path, so that a timed process pays for no search.
probe="import sys, importlib.util as u; u.find_spec('$module') and print(sys.executable)"
for python in "${PYTHON:-python3}" "${PYTHON:-/usr/bin/python3}"; do
  [ -s "$found" ] || "$python" -c "$probe" >"$found" 2>/dev/null
done
if read -r python <"$found"; then
  exec "$python" "$script" "$@"
fi
echo "missing apt-get install python3-$module, or pip install $package"
