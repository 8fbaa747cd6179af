{$markup|escape} {$markup|escape:"url"} {$markup|escape:"javascript"} {$markup|escape:"htmlall"} {$markup|escape:"quotes"}
