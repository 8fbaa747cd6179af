--TEST--
In the sandbox, a trusted host cannot redirect {fetch} elsewhere
--FILE--
<?php
require __DIR__ . '/fixes.inc';
require __DIR__ . '/../tags/serve.inc';

$dialect = each_dialect([5, 4, 2]);
$site = 'http://127.0.0.1:' . serve();
$smarty = sandbox($dialect);
$dialect === 2 || $smarty->security_policy->trusted_uri = ['~^http://127\.0\.0\.1$~i'];
show(fn () => attempt($smarty, "{fetch file='$site/page'}"));
// In capitals, the scheme is not one that the tag's own client takes.
foreach ([$site, strtoupper($site)] as $address) {
    show(fn () => str_contains((string) attempt($smarty, "{fetch file='$address/redirect'}"), 'GIF'));
}
?>
--EXPECT--
/page
false
false
