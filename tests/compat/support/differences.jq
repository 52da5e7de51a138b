# Prints a line for each value in the $recorded answers that $today's answers lack or have changed.
# Both are arrays of {path, status, body}, in the same order. An object may have gained members.

def differences($old; $new; $where):
  if ($old | type) == "object" and ($new | type) == "object" then
    ($old | keys[]) as $key
    | if $new | has($key) then differences($old[$key]; $new[$key]; "\($where).\($key)")
      else "\($where).\($key) is gone"
      end
  elif ($old | type) == "array" and ($new | type) == "array" then
    if ($old | length) == ($new | length) then
      ($old | keys[]) as $i | differences($old[$i]; $new[$i]; "\($where)[\($i)]")
    else "\($where) had \($old | length) items, and has \($new | length)"
    end
  elif $old == $new then empty
  else "\($where) was \($old | tojson), and is \($new | tojson)"
  end;

# The `detail` of a refusal is for people, so a later version may word it differently.
def promised: if .status >= 400 then del(.body.detail) else . end;

if $recorded == [] then "no answers were recorded"
else
  ($recorded | keys[]) as $i
  | differences($recorded[$i] | promised; $today[$i]; "GET \($recorded[$i].path): ")
end
