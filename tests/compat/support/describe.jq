# Functions that describe JSON documents as lines of text.

# The path ["jobs", 0, "id"] becomes "jobs[].id".
def path_text: map(if type == "number" then "[]" else ".\(.)" end) | join("") | ltrimstr(".");

# "PATH TYPE" for each member. What a schedule's processors do is the solver's choice, and left out.
def members:
  [paths as $path | "\($path | path_text) \(getpath($path) | type)"]
  | unique[] | select(contains("processors[].") | not);

# "PATH=VALUE" for each value in the document that is neither an object nor an array.
def values_by_path:
  paths(type != "object" and type != "array") as $path
  | "\($path | path_text)=\(getpath($path) | tojson)";

# "LABEL: PATH=VALUE" for each value that a labelled input changes against the first input. The
# inputs are the documents in turn, each followed by its label as a string.
def changes_against_first:
  [inputs] | [.[0] | values_by_path] as $first
  | range(2; length; 2) as $i
  | .[$i + 1] as $title
  | [.[$i] | values_by_path] - $first
  | "\($title): \(if . == [] then "changes nothing" else .[] end)";

# Values to try for the parameter whose schema is the input.
def sample_values:
  if .enum then .enum[]
  elif .type == "boolean" then true, false
  elif .type == "integer" then 3
  elif any([.type] | flatten[]; . == "number") then if .maximum == 1 then 0.5 else 64 end
  else "text"
  end;

# From openapi.json: "NAME VALUE" for the fields of a job that a query can set.
def settings:
  .components
  | ("sources", (.schemas | .Architecture, .Options | .properties | keys_unsorted[])) as $name
  | "\($name) \(.parameters[$name].schema | sample_values)";
