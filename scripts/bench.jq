# Turns the runs of bench.sh, each job's baseline first, into a table or CSV, as $form says.

def in_order_of(key): . as $all
  | reduce (.[] | key) as $key ([]; if index([$key]) then . else . + [$key] end)
  | map(. as $key | $all | map(select(key == $key)));

def ratio($baseline):
  if .cost == null or $baseline == null then null
  elif .cost == $baseline then 1
  elif $baseline == 0 then null
  else .cost / $baseline end;

def with_ratios: in_order_of(.job)
  | map(.[0].cost as $baseline | map(. + {$baseline, ratio: ratio($baseline)}));

# A spreadsheet would run a name such as "=cmd" as a formula.
def inert: if test("^[-=+@\t\r]") then "'" + . else . end;

def csv:
  (["job", "nodes", "method", "cost", "baseline_cost", "ratio", "lower_bound", "gap", "seconds",
    "stop_reason"] | join(",")),
  (.[][] | [(.job | inert), .problem.nodes, .method, .cost, .baseline, .ratio, .lower_bound, .gap,
            .elapsed, .stop_reason // "failed"] | @csv);

def spaces($count): [range($count) | " "] | join("");
def fixed($digits): (. * pow(10; $digits) | round | tostring) as $text
  | ([range($digits + 1 - ($text | length)) | "0"] | join("")) + $text
  | .[:-$digits] + "." + .[-$digits:];
def figure: if . == null then "-" elif . >= 100 then round | tostring else . * 1000 | round / 1000 | tostring end;
def cell: if .ratio == null then "-" else
  (.gap * 100 | round | tostring) as $gap | "\(.ratio | fixed(3)) \(spaces(3 - ($gap | length)))\($gap)%" end;

# Over the jobs that every method solved, so that the columns can be compared.
def means: map(select(all(.ratio != null))) as $complete
  | [range(1; .[0] | length) as $column | $complete | map(.[$column])
     | if length == 0 then {} else
       {ratio: (map(.ratio | log) | add / length | exp), gap: (map(.gap) | add / length)} end];

def aligned: (transpose | map(map(length) | max)) as $widths
  | .[] | [to_entries[] | spaces($widths[.key] - (.value | length)) as $room
           | if .key == 0 then .value + $room else $room + .value end] | join("   ");

def table:
  ([["job", "nodes", "baseline"] + (.[0][1:] | map(.method))]
   + map([.[0].job, (.[0].problem.nodes | figure), (.[0].cost | figure)] + (.[1:] | map(cell)))
   + [["mean", "", ""] + (means | map(cell))] | aligned),
  "",
  "Each cell: cost over the baseline's, and the gap to the lower bound. The mean of the ratios is",
  "geometric, that of the gaps arithmetic; both leave out jobs on which a method failed.";

with_ratios | if $form == "csv" then csv else table end
