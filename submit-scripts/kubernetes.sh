#!/usr/bin/env bash
# Runs an fmo command on Kubernetes; in cluster mode by default. It needs SPARK_HOME.
#   kubernetes.sh --master k8s://https://HOST:PORT --image IMAGE [--namespace NAME] [--service-account NAME]
#                 [OPTION...] solve URI --out URI [...]
# IMAGE is a Spark image with Java 17 or later and the application jar at /opt/fmo/fmo.jar, unless --jar names another place.

# shellcheck source=lib/submit.sh
source "$(dirname -- "$(readlink -f -- "$0")")/lib/submit.sh"

deploy_mode=cluster
jar=local:///opt/fmo/fmo.jar
master=
image=
own_option() {
    case $1 in
    --master) master=$2 ;;
    --image) image=$2 ;;
    --namespace) settings+=(--conf "spark.kubernetes.namespace=$2") ;;
    --service-account) settings+=(--conf "spark.kubernetes.authenticate.driver.serviceAccountName=$2") ;;
    *) return 1 ;;
    esac
}
read_arguments "$@"
[[ $master == k8s://* && -n $image ]] || refuse "give --master k8s://URL and --image IMAGE before the fmo command."

submit "$master" --name fmo --conf "spark.executor.instances=$executors" --conf "spark.kubernetes.container.image=$image" \
    --conf spark.kubernetes.submission.waitAppCompletion=true
