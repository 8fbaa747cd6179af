--TEST--
Filters run in the order of their registration, until they are unregistered
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect());
function shout($text)
{
    return "$text!";
}

$smarty->registerFilter('pre', fn ($source) => str_replace('NAME', '{"world"}', $source));
$smarty->registerFilter('output', 'shout');
$smarty->registerFilter('output', fn ($text) => "[$text]", 'brackets');
show(fn () => $smarty->fetch('eval:NAME'));
show(fn () => $smarty->unregisterFilter('output', 'shout')->fetch('eval:NAME'));
$smarty->unregisterFilter('output', 'brackets');
$smarty->registerFilter('output', fn ($text) => "$text 1")->registerFilter('output', fn ($text) => "$text 2");
show(fn () => $smarty->fetch('eval:closures'));
show(fn () => $smarty->registerFilter('sideways', 'shout'));
show(fn () => $smarty->registerFilter('pre', 'absent'));
show(fn () => @$smarty->loadFilter('pre', 'absent'));
?>
--EXPECT--
Smarty 5:
[world!]
[world]
closures 1 2
Thrown: Illegal filter type 'sideways'
Thrown: prefilter 'absent' not callable
Thrown: prefilter 'absent' not found or callable
Smarty 4:
[world!]
[world]
closures 2
Thrown: Illegal filter type 'sideways'
Thrown: prefilter 'absent' not callable
Thrown: prefilter 'absent' not found or callable
