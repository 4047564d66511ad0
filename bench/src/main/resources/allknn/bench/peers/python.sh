#!/bin/sh
# python.sh MODULE PIP_NAME SCRIPT ARGUMENTS...
# Runs a script beside this one in the first Python that has the module. PYTHON names the one to use.
module=$1
package=$2
script="${0%/*}/$3"
shift 3

# The interpreter's own path is kept, so that a timed process pays for no search and no wrapper.
found="${0%/*}/python-$(echo "$module ${PYTHON:-} $PATH" | cksum | tr -d ' ')"
probe="import sys, importlib.util as u; u.find_spec('$module') and print(sys.executable)"
for python in "${PYTHON:-python3}" "${PYTHON:-/usr/bin/python3}"; do
  [ -s "$found" ] || "$python" -c "$probe" >"$found" 2>/dev/null
done
if read -r python <"$found"; then
  exec "$python" "$script" "$@"
fi
echo "missing apt-get install python3-$module, or pip install $package"
