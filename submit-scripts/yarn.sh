#!/usr/bin/env bash
# Runs an fmo command on YARN; in cluster mode by default. It needs SPARK_HOME and HADOOP_CONF_DIR.
#   yarn.sh [--queue NAME] [OPTION...] solve hdfs:///INPUT --out hdfs:///DIR [...]
# With --resume among the command's words, YARN's second attempt continues where a lost driver stopped.

# shellcheck source=lib/submit.sh
source "$(dirname -- "$(readlink -f -- "$0")")/lib/submit.sh"

deploy_mode=cluster
own_option() {
    [[ $1 == --queue ]] && settings+=(--queue "$2")
}
read_arguments "$@"

submit yarn --name fmo --num-executors "$executors" --conf spark.yarn.submit.waitAppCompletion=true
