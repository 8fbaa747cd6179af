{capture name=side}<b>{$name}</b>{/capture}{capture assign=text}t{$count}{/capture}{$smarty.capture.side} {$text}
