--TEST--
Unlike upstream, neither a proxy nor a redirected image gets past the policy
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

$port = serve();
$site = "http://127.0.0.1:$port";
$smarty->enableSecurity();
$smarty->security_policy->trusted_uri = ['#^http://127\.0\.0\.1$#'];

echo 'Trusted: ', $smarty->fetch("eval:{fetch file='$site/page'}"), "\n";
try {
    $smarty->fetch("eval:{fetch file='$site/page' proxy_host='localhost' proxy_port=$port}");
} catch (Exception $refusal) {
    echo str_contains($refusal->getMessage(), 'not allowed') ? 'Refused' : $refusal, "\n";
}
ob_start(fn (string $output) => str_replace($site, '', $output));
render($smarty, "{html_image file='$site/redirect'}");
?>
--EXPECT--
Trusted: /page
Refused
Raised: html_image: unable to find '/redirect'
