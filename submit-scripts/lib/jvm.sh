# shellcheck shell=bash
# The options of the driver's and the executors' JVMs. Spark keeps one value of a setting, so the user's must be looked up
# and joined to ours.

# users_setting KEY SPARK_SUBMIT WORD... prints the value that spark-submit would take from these words and its files.
users_setting() {
    local key=$1 home=${SPARK_HOME:-} file line value='' pattern
    [[ -n $home || ! -x $2 ]] || home=$(dirname -- "$(readlink -f -- "$2")")/..
    file=${SPARK_CONF_DIR:-${home:-/nonexistent}/conf}/spark-defaults.conf
    local given=()
    shift 2
    for (( ; $# > 1; )); do
        [[ $1 != --properties-file ]] || file=$2
        [[ $1 != --conf || $2 != "$key="* ]] || given=("${2#*=}")
        shift
    done
    pattern="^[[:space:]]*${key//./\\.}[=:[:space:]]+(.*)"
    if [[ -r $file ]]; then
        # shellcheck disable=SC2162 # As in Java's properties, a backslash escapes, and continues a line.
        while IFS= read line || [[ -n $line ]]; do
            [[ ! ${line%$'\r'} =~ $pattern ]] || value=${BASH_REMATCH[1]}
        done <"$file"
    fi
    printf '%s\n' "${given[0]-$value}"
}

# java_options driver|executor MORE SPARK_SUBMIT WORD... prints those of conf/jvm.options, then MORE, and last the user's,
# which therefore prevail.
java_options() {
    local role=$1 more=$2 ours theirs
    shift 2
    # shellcheck disable=SC2154 # From common.sh.
    ours=$(sed -n 's/^[[:space:]]*\(-.*[^[:space:]]\)[[:space:]]*$/\1/p' "$root/conf/jvm.options" | tr '\n' ' ')
    theirs=$(users_setting "spark.$role.extraJavaOptions" "$@")
    # The JVM refuses two collectors, so the user's replaces ours.
    [[ $role == executor || "$theirs $(users_setting "spark.$role.defaultJavaOptions" "$@")" =~ -XX:\+Use(G1|Z|Serial|Shenandoah)GC ]] ||
        ours+='-XX:+UseParallelGC '
    printf '%s\n' "${ours% }${more:+ $more}${theirs:+ $theirs}"
}
