# shellcheck shell=bash
# Options, sizing and the call of spark-submit, for the scripts of all cluster managers.
# shellcheck source=common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/common.sh"
# shellcheck source=jvm.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/jvm.sh"

executors=2
executor_cores=4
executor_mib=
driver_cores=8
driver_mib=
deploy_mode=client
jar=$lib/fmo.jar
settings=()
# For the driver's JVM, from the script of one cluster manager.
driver_options=

common_usage() {
    cat <<'USAGE'

Options for every cluster manager:
  --executors N           2 by default
  --executor-cores N      4 by default
  --executor-memory SIZE  such as 8g; by default from the memory model
  --driver-cores N        for the linear solver, where the manager places the driver; 8 by default
  --driver-memory SIZE    by default from the memory model
  --deploy-mode MODE      client or cluster
  --jar URI               the application jar, where the driver can read it
  --conf KEY=VALUE        a Spark setting; repeatable
  --properties-file FILE  Spark settings that replace the cluster's defaults, such as secrets
  --dry-run               print the command instead of running it
USAGE
}

# Reads the options, and keeps the words from the fmo command on in the array command. The script's own_option takes an
# option of its own with its value, or fails.
read_arguments() {
    while [[ ${1:-} == -* ]]; do
        case $1 in
        -h | --help) usage && common_usage && exit ;;
        --dry-run) dry_run=1 && shift && continue ;;
        --) shift && break ;;
        --*=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" ;;
        esac
        (($# > 1)) || refuse "$1 needs a value, or is not an option. See --help."
        case $1 in
        --executors) need_count "$1" "$2" && executors=$2 ;;
        --executor-cores) need_count "$1" "$2" && executor_cores=$2 ;;
        --driver-cores) need_count "$1" "$2" && driver_cores=$2 ;;
        --executor-memory) executor_mib=$(mebibytes "$1" "$2") ;;
        --driver-memory) driver_mib=$(mebibytes "$1" "$2") ;;
        --deploy-mode) deploy_mode=$2 ;;
        --jar) jar=$2 ;;
        --conf | --properties-file) settings+=("$1" "$2") ;;
        *) own_option "$1" "$2" || refuse "unknown option $1. See --help." ;;
        esac
        shift 2
    done
    [[ $deploy_mode == client || $deploy_mode == cluster ]] || refuse "--deploy-mode is client or cluster, not '$deploy_mode'."
    command=()
    for word; do
        if [[ $word == --dry-run ]]; then dry_run=1; else command+=("$word"); fi
    done
    [[ ${command[1]:--} != -* ]] || refuse "give an fmo command and then its input, such as: solve FILE --out DIR. See --help."
    [[ $deploy_mode == client || ${command[1]} == /* || ${command[1]} == *:/* ]] ||
        refuse "in cluster mode the driver runs elsewhere, and would not find '${command[1]}'. Give a URI, or a full path on a shared disk."
}

# Prints a number of bytes from the description of the model, in MiB.
model_mib() {
    local pattern="\"$1\": *([0-9]+)"
    [[ $description =~ $pattern ]] || refuse "fmo inspect gave no $1. Give --driver-memory and --executor-memory."
    echo $((BASH_REMATCH[1] / 1048576))
}

# Half as much again as the model asks for: the driver then has room for a direct solver on smaller problems, and the
# others can take over a lost executor's shards. 1 GiB on top is for Spark itself.
size_from_model() {
    [[ -z $driver_mib || -z $executor_mib ]] || return 0
    local i description driver shards overrides=()
    [[ ${command[0]} != verify && ${command[0]} != report ]] ||
        refuse "the memory that ${command[0]} needs cannot be told from a folder. Give --driver-memory and --executor-memory."
    for ((i = 2; i < ${#command[@]}; i++)); do
        [[ ${command[i]} != --set=* && ${command[i]} != --set && ${command[i - 1]} != --set ]] || overrides+=("${command[i]}")
    done
    description=$("$root/fmo" inspect "${command[1]}" --json ${overrides[@]+"${overrides[@]}"})
    driver=$(model_mib driverBytes)
    shards=$(model_mib executorBytes)
    # A driver that is too small for the matrix leaves it to the executors. A collector keeps up to an eighth of a heap.
    [[ -z $driver_mib ]] || ((driver_mib * 7 / 8 >= driver)) || shards=$(model_mib loadedExecutorBytes)
    : "${driver_mib:=$((1024 + driver * 3 / 2))}" "${executor_mib:=$((1024 + shards * 3 / 2 / executors))}"
}

# Sets submitter to the installed spark-submit, or else to Spark's own class from the jars at hand. Its own JVM is the
# driver's in client mode, so it takes the driver's options.
choose_submitter() {
    local words=() word
    if [[ -x $installed ]]; then
        submitter=("$installed")
    elif [[ $1 == spark://* ]] || [[ $1 == yarn && -n $(find "$spark_home/jars/" -name 'spark-yarn*.jar' 2>/dev/null) ]]; then
        choose_spark_java
        while IFS= read -r word; do
            [[ $deploy_mode == cluster ]] || words+=("$word")
        done < <(xargs printf '%s\n' <<<"-Xmx${driver_mib}m $2")
        submitter=("${spark_java[@]}" -Dfmo.log=warn ${words[@]+"${words[@]}"} org.apache.spark.deploy.SparkSubmit)
    else
        [[ -n $dry_run ]] || refuse "spark-submit was not found. Set SPARK_HOME to the cluster's Spark."
        submitter=(spark-submit)
    fi
}

# Runs fmo outcome on this machine. Connectors for object stores come with the cluster's Spark, so that runs it for them.
outcome() {
    if [[ $receipt != *://* || $receipt =~ ^(file|hdfs|viewfs|s?webhdfs): ]]; then
        "$root/fmo" outcome "$@"
    else
        "${submitter[@]}" ${defaults[@]+"${defaults[@]}"} ${settings[@]+"${settings[@]}"} --master local --deploy-mode client \
            --class org.freematerial.cli.Main "$lib/fmo.jar" outcome "$@"
    fi
}

# Runs a submission in cluster mode, where the exit status of spark-submit is not the driver's, and ends as the driver did.
await_driver() {
    local question=(--receipt "$receipt") earlier
    if [[ -n $out ]]; then
        question+=(--result "$out")
        # A result that is there already counts only for a run that would resume it.
        if [[ " ${command[*]} " != *' --resume '* || " ${command[*]} " == *' --overwrite '* ]]; then
            earlier=$(outcome --result "$out") ||
                refuse "the exit status is taken from $out, so this machine must be able to read it."
            question+=(--earlier "${earlier##*$'\n'}")
        fi
    fi
    "$@" >&2 &
    trap 'kill $!; exit 143' TERM INT
    wait $! || true
    trap - TERM INT
    outcome "${question[@]}"
}

# submit MASTER [OPTION...]. Settings go as --conf, since --properties-file would hide the cluster's own defaults.
submit() {
    local line defaults=() setting='^[[:space:]]*(spark\.[^=[:space:]]+)[=[:space:]]+(.*[^[:space:]])'
    local installed=$spark_home/bin/spark-submit i out='' receipt for_driver words
    [[ -n ${SPARK_HOME:-} ]] || installed=$(command -v spark-submit) || true
    need_jars
    size_from_model
    if [[ -f $conf/spark-defaults.conf ]]; then
        while IFS= read -r line || [[ -n $line ]]; do
            [[ ! $line =~ $setting ]] || defaults+=(--conf "${BASH_REMATCH[1]}=${BASH_REMATCH[2]}")
        done <"$conf/spark-defaults.conf"
    fi
    local given=(${defaults[@]+"${defaults[@]}"} ${settings[@]+"${settings[@]}"} --)
    [[ $deploy_mode == cluster ]] || driver_options+=" -Dfmo.log=warn \"-Dlog4j2.configurationFile=$conf/log4j2.properties\""
    for_driver=$(java_options driver "$driver_options" "$installed" "${given[@]}")
    choose_submitter "$1" "$for_driver"
    words=("${submitter[@]}" ${defaults[@]+"${defaults[@]}"} --master "$@" --deploy-mode "$deploy_mode"
        --driver-memory "${driver_mib}m" --conf "spark.driver.cores=$driver_cores"
        --executor-memory "${executor_mib}m" --executor-cores "$executor_cores" ${settings[@]+"${settings[@]}"}
        --conf "spark.driver.extraJavaOptions=$for_driver"
        --conf "spark.executor.extraJavaOptions=$(java_options executor '' "$installed" "${given[@]}")")
    for ((i = 2; i < ${#command[@]}; i++)); do
        [[ ${command[i]} != --out=* ]] || out=${command[i]#*=}
        [[ ${command[i - 1]} != --out ]] || out=${command[i]}
    done
    if [[ $deploy_mode == cluster ]]; then
        [[ -z $out || $out == /* || $out == *:/* ]] ||
            refuse "in cluster mode the driver runs elsewhere, and '$out' would be lost there. Give a URI, or a full path on a shared disk."
        # The driver leaves its exit status here: in the result's folder, or else beside the input.
        receipt=${out:+${out%/}/}
        receipt=${receipt:-${command[1]%/}}.exit-$(od -An -N8 -tx1 /dev/urandom | tr -d ' \n')
        words+=(--conf "spark.fmo.receipt=$receipt")
    fi
    words+=(--class org.freematerial.cli.Main "$jar" "${command[@]}")
    if [[ $deploy_mode == cluster && -z $dry_run ]]; then await_driver "${words[@]}"; else run "${words[@]}"; fi
}
