--TEST--
A policy judges streams by name, and addresses by scheme and host
--FILE--
<?php
require __DIR__ . '/policy.inc';
$dialect = each_dialect();

// The policy is only asked: nothing is opened.
$policy = smarty($dialect)->enableSecurity()->security_policy;
show(fn () => $policy->isTrustedStream('file'));
show(fn () => $policy->isTrustedStream('data'));
$policy->trusted_uri = ['~^http://127\.0\.0\.1$~'];
foreach (['http://127.0.0.1:8080/page', 'https://127.0.0.1/', 'http://127.0.0.1@other.invalid/', '/page'] as $uri) {
    show(fn () => $policy->isTrustedUri($uri));
}
?>
--EXPECT--
true
Thrown: stream 'data' not allowed by security setting
true
Thrown: URI 'https://127.0.0.1/' not allowed by security setting
Thrown: URI 'http://127.0.0.1@other.invalid/' not allowed by security setting
Thrown: URI '/page' not allowed by security setting
