#!/usr/bin/env bash
# ./dev bench
source "$(dirname "$0")/common.sh"

declare -A METHODS=(
    [auto]='--solver auto'
    [search]='--solver search'
    [ilp]='--solver ilp'
    [ilp_steps]='--solver ilp --ilp-model steps'
    [divide]='--solver divide'
    [no_recompute]='--solver auto --no-recompute'
    [cilk_lru]='--solver baseline --scheduler cilk --eviction lru'
    [bsp_ilp]='--solver baseline --scheduler bsp_ilp'
)
GENERATED=(spmv iterated_spmv cg knn stencil fft matmul layered)

usage() {
    cat <<END
Usage: ./dev bench [FOLDER] [--methods A,B] [--method 'NAME=FLAGS'] [--csv FILE] [SOLVE FLAGS]

Solves each file in FOLDER, or else generated DAGs, with each method, one run at a time, and
compares the costs with that of the default baseline.

  --methods A,B          of: $(printf '%s\n' "${!METHODS[@]}" | sort | xargs)
                         (default: cilk_lru,ilp,search,auto)
  --method 'NAME=FLAGS'  a method of your own, such as 'lru=--solver search --eviction lru'
  --csv FILE             one row for each run (default: build/bench.csv)

Other flags go to every "mbsp solve", such as --processors 8 --memory-factor 3 --L 10. The time
limit is 2 s unless you give one.
END
}

parse_arguments() {
    folder='' csv=$ROOT/build/bench.csv methods=() solve_flags=(--time-limit 2)
    [[ ${1:--} == -* ]] || { folder=$1 && shift; }
    while (($# > 0)); do
        [[ $1 =~ ^(--methods|--method|--csv)=(.*) ]] && set -- "${BASH_REMATCH[@]:1}" "${@:2}"
        case $1 in
        -h | --help) usage && exit ;;
        --methods) IFS=, read -r -a names <<<"${2:?--methods needs names}" && methods+=("${names[@]}") && shift ;;
        --method)
            [[ ${2:-} =~ ^([A-Za-z0-9_]+)=(.*) && ${2%%=*} != baseline ]] ||
                die "--method takes 'NAME=FLAGS', with a name other than baseline"
            METHODS[${2%%=*}]=${2#*=} && methods+=("${2%%=*}") && shift
            ;;
        --csv) csv=${2:?--csv needs a file} && shift ;;
        *) solve_flags+=("$1") ;;
        esac
        shift
    done
    ((${#methods[@]} > 0)) || methods=(cilk_lru ilp search auto)
    METHODS[baseline]='--solver baseline'
    for method in "${methods[@]}"; do
        [[ -v METHODS[$method] ]] || die "unknown method \"$method\"; see ./dev bench --help"
    done
    mapfile -t methods < <(printf '%s\n' baseline "${methods[@]}" | awk '!seen[$0]++')
    [[ -z $folder || -d $folder ]] || die "$folder is no folder"
}

generate_jobs() {
    folder=$work/jobs
    mkdir "$folder"
    for kind in "${GENERATED[@]}"; do
        "$mbsp" generate "$kind" -o "$folder/$kind.json"
    done
}

# run FILE METHOD: prints the run's status, with `job` and `method`.
run() {
    local flags name=${1##*/} status
    read -r -a flags <<<"${METHODS[$2]}"
    if ! status=$("$mbsp" solve "$1" "${solve_flags[@]}" "${flags[@]}" --json --quiet \
        -o /dev/null 2>"$work/messages"); then
        cat "$work/messages" >&2
        status='{}' failures=$((failures + 1))
    fi
    jq -c --arg job "${name%.json}" --arg method "$2" '. + {$job, $method}' <<<"$status"
}

report() {
    jq -r --slurp --arg form "$1" -f "$ROOT/scripts/bench.jq" "$work/runs"
}

parse_arguments "$@"
need "${BENCH_PACKAGES[@]}"
# The tests bring the program that they have built.
[[ -n ${MBSP_PROGRAM:-} ]] || build_program
mbsp=${MBSP_PROGRAM:-$ROOT/build/mbsp}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
: >>"$csv"
[[ -n $folder ]] || generate_jobs

failures=0
for file in "$folder"/*; do
    [[ -f $file && ! $file =~ \.(md|csv)$ ]] || continue
    say "${file##*/}"
    for method in "${methods[@]}"; do
        run "$file" "$method" >>"$work/runs"
    done
done
[[ -s $work/runs ]] || die "there is no job in $folder"

report csv >"$csv"
report table
say "Wrote $csv"
((failures == 0)) || die "$failures runs failed"
