# The lines of openapi.sh, from openapi.json.
. as $api

| def resolved: if ."$ref" then ."$ref" as $ref | $api | getpath($ref | split("/")[1:]) else . end;

  def describe_schema($name):
    if ."$ref" then "\($name) is a \(."$ref" | split("/")[-1])"
    else
      "\($name) may be \([.type // empty] | flatten[])",
      "\($name) has the choice \(.enum[]?)",
      (select(has("default")) | "\($name) has the default \(.default)"),
      (.properties // {} | keys_unsorted[] as $key | .[$key] | describe_schema("\($name).\($key)")),
      (.items // empty | describe_schema("\($name)[]")),
      (.oneOf[]? | describe_schema($name))
    end;

  def describe_route($name):
    (.parameters[]? | resolved | "\($name) takes the \(.in) parameter \(.name)"),
    "\($name) may answer \(.responses | keys[])";

  (.paths | keys_unsorted[] as $path | .[$path] | keys_unsorted[] as $method
   | .[$method] | describe_route("\($method | ascii_upcase) \($path)")),
  (.components.schemas | keys_unsorted[] as $name | .[$name] | describe_schema($name))
