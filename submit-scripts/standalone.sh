#!/usr/bin/env bash
# Runs an fmo command on a Spark standalone cluster; in client mode by default.
#   standalone.sh --master spark://HOST:PORT [OPTION...] solve INPUT --out DIR [...]
# It uses the Spark in SPARK_HOME, or spark-submit on the PATH, or else the launcher's own jars.

# shellcheck source=lib/submit.sh
source "$(dirname -- "$(readlink -f -- "$0")")/lib/submit.sh"

master=
own_option() {
    [[ $1 == --master ]] && master=$2
}
read_arguments "$@"
[[ $master == spark://* ]] || refuse "give --master spark://HOST:PORT before the fmo command."

[[ $master != spark://127.0.0.1:* ]] || export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
# Spark opens these packages for executors and for a client's driver, but not for a driver that a worker starts.
[[ $deploy_mode == client ]] ||
    driver_options=$(printf -- '--add-opens=java.base/%s=ALL-UNNAMED ' java.nio sun.nio.ch java.lang.invoke java.util)
submit "$master" --total-executor-cores $((executors * executor_cores)) --conf spark.standalone.submit.waitAppCompletion=true
