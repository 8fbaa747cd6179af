{include "greeting.tpl" who=$name}{include file="greeting.tpl" who="you" assign=text}[{$text}] {$who|default:"not leaked"}
